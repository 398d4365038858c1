package slurm

import (
	"regexp"
	"strings"
)

// without takes an option with a value out of sbatch's options, in any of its spellings, and
// returns its last value. The long name may be cut down to shortest.
func without(options []string, short, shortest, long string) (rest []string, value string) {
	for i := 0; i < len(options); i++ {
		name, attached, hasValue := strings.Cut(options[i], "=")
		switch {
		case strings.HasPrefix(options[i], short):
			value = strings.TrimPrefix(options[i], short)
			hasValue = value != ""
		case strings.HasPrefix(name, shortest) && strings.HasPrefix(long, name):
			value = attached
		default:
			rest = append(rest, options[i])
			continue
		}
		if !hasValue && i+1 < len(options) {
			i++
			value = options[i]
		}
	}
	return rest, value
}

// shortQuiet finds -Q among the short options that take no value, which may share one dash.
var shortQuiet = regexp.MustCompile(`^(-[HOsvW]*)Q`)

// withoutQuiet takes out the option that keeps sbatch from printing the job's number.
func withoutQuiet(options []string) (rest []string) {
	for _, option := range options {
		for shortQuiet.MatchString(option) {
			option = shortQuiet.ReplaceAllString(option, "$1")
		}
		isLongQuiet := strings.HasPrefix(option, "--qu") && strings.HasPrefix("--quiet", option)
		if option != "-" && !isLongQuiet {
			rest = append(rest, option)
		}
	}
	return rest
}

// splitOptions returns the options for every job, and the end of the user's --array that limits
// how many tasks run at once, such as "%2". Its indexes do not count, as the folder tells which
// shards are left.
func (s *Submission) splitOptions() (common []string, throttle string) {
	common, array := without(withoutQuiet(s.Options), "-a", "--ar", "--array")
	if at := strings.Index(array, "%"); at >= 0 {
		throttle = array[at:]
	}
	return common, throttle
}

// cluster returns the one that has shards of the study already, or else the one that the user
// names, if that is only one.
func (s *Submission) cluster() string {
	if len(s.after) > 0 {
		return s.after[0].cluster
	}
	_, named := without(s.Options, "-M", "--cluster", "--clusters")
	if strings.Contains(named, ",") || named == "all" {
		return ""
	}
	return named
}
