package main

import (
	"fmt"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
)

// GoNB's special lines start with % or !, which may follow this comment.
const magicComment = "//gonb:"

var (
	otherLanguage = regexp.MustCompile(`^(//gonb:)?\s*%%(writefile|script|bash|sh|gx)(\s|$)`)
	startsMain    = regexp.MustCompile(`^(%%(\s|$)|%main|%exec)`)
	declaresMain  = regexp.MustCompile(`^\s*func\s+main\s*\(`)
	indentedMain  = regexp.MustCompile(`^[\s\p{Zs}]+%%`)
	emptyMagic    = regexp.MustCompile(`^[%!]\s*$`)
	afterMain     = regexp.MustCompile(`^(?:%%|%main)(.*)`)
	// notCode matches quoted text, a comment, and a flag with its value.
	notCode = regexp.MustCompile(
		`"(\\.|[^"\\])*"|(^|\s)(//|#).*|(^|\s)--?\pL[\w.-]*(=("[^"]*"|\S)*|\s+[^-\s"({][^\s({]*)?`)
	likeCode       = regexp.MustCompile(`[({=]|\w(\+\+|--)|^\s*(var|const|type|import|return)\b`)
	readsArguments = regexp.MustCompile(`(?m)^([^%\n].*)?\b(os\.Args|flag\.N?Arg)`)
	// lasting matches the special lines that change what GoNB remembers.
	lasting = regexp.MustCompile(
		`^%\s*(rm|remove|reset|env|cd|goflags|autoget|noautoget|track|untrack|goworkfix)(\s|$)`)
)

// splitCell returns a cell's lines, and for each the special line that it is part of, or "".
func splitCell(text string) (lines, magics []string) {
	lines = strings.Split(text, "\n")
	magics = make([]string, len(lines))
	for i, line := range lines {
		line = strings.TrimPrefix(line, magicComment)
		if i > 0 && magics[i-1] != "" && strings.HasSuffix(lines[i-1], `\`) {
			magics[i] = magics[i-1]
		} else if len(line) > 1 && (line[0] == '%' || line[0] == '!') {
			magics[i] = line
		}
	}
	return lines, magics
}

// tidyCell returns a cell as GoNB can read it, line for line. It refuses one of which GoNB would
// drop a part. earlier holds the cells that have run.
func tidyCell(text string, earlier map[int]string) (tidied, refusal string) {
	if otherLanguage.MatchString(text) {
		return text, ""
	}
	lines, magics := splitCell(strings.ReplaceAll(text, "\r\n", "\n"))
	var code strings.Builder // the Go so far
	mainLine := 0
	for i, line := range lines {
		magic := magics[i]
		if magic == "" && indentedMain.MatchString(line) && !endsInText(code.String()) {
			magic = strings.TrimSpace(line)
			lines[i] = magic
		}
		if emptyMagic.MatchString(magic) {
			lines[i] = ""
		}
		if magic != "" && !strings.HasSuffix(lines[i], magic) {
			continue // the rest of a special line
		}
		refuse := func(advice string) (string, string) {
			return text, fmt.Sprintf("Line %d: %s\n  %s", i+1, strings.TrimSpace(line), advice)
		}
		if rest := afterMain.FindStringSubmatch(magic); rest != nil &&
			likeCode.MatchString(notCode.ReplaceAllString(rest[1], " ")) &&
			!takesArguments(strings.Join(lines, "\n"), earlier) {
			return refuse("Code on the line of %% would not run. Move it to the next line.")
		}
		if startsMain.MatchString(magic) || declaresMain.MatchString(line) && !endsInText(code.String()) {
			if mainLine > 0 {
				return refuse(fmt.Sprintf("A cell has only one %%%% or func main, and line %d is that. "+
					"Keep one of them, or split the cell in two.", mainLine))
			}
			mainLine = i + 1
		}
		if magic == "" {
			code.WriteString(line + "\n")
		}
	}
	return strings.Join(lines, "\n"), ""
}

// takesArguments reports whether any words after %% may be meant for the program.
func takesArguments(text string, earlier map[int]string) bool {
	for _, cell := range earlier {
		if readsArguments.MatchString(cell) {
			return true
		}
	}
	return readsArguments.MatchString(text)
}

// endsInText reports whether Go code ends inside a raw string or a comment.
func endsInText(code string) (isOpen bool) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code),
		func(_ token.Position, fault string) {
			isOpen = fault == "raw string literal not terminated" || fault == "comment not terminated"
		}, 0)
	for {
		if _, kind, _ := s.Scan(); kind == token.EOF {
			return isOpen
		}
	}
}

// lastingPart blanks the lines of a cell that leave nothing in GoNB's memory. Go leaves its
// declarations only if it compiled.
func lastingPart(text string, compiled bool) string {
	if otherLanguage.MatchString(text) {
		return ""
	}
	lines, magics := splitCell(text)
	for i, magic := range magics {
		isGo := magic == "" || startsMain.MatchString(magic)
		if !lasting.MatchString(magic) && (!isGo || !compiled) {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}
