package studyfile

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// In double quotes TOML reads \nu as a line break and u, and refuses \sin. People mean LaTeX,
// or a path on Windows, so such a backslash stays as it was typed.

var (
	// These are the commands that begin like a line break or a tab; any other word follows one.
	latexCommand = regexp.MustCompile(`^(` +
		`n(u|e|eq|eg|i|ot|otin|abla|orm|atural|earrow|warrow|ewline|ewcommand|onumber|olimits|` +
		`oindent|ormalsize|icefrac|leq?|geq?|less|gtr|mid|sim|cong|parallel|exists|` +
		`su[bp]seteq|(left|right|Left|Right)arrow)|` +
		`t(au|an|anh|o|op|t|imes|ilde|frac|binom|iny|ag|herefore|hin[a-z]*|hick[a-z]*|` +
		`heta[a-z]*|ext[a-z]*|riangle[a-z]*|wohead[a-z]*))([^a-zA-Z]|$)`)
	codePoint = regexp.MustCompile(`^(x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
	hexWord   = regexp.MustCompile(`^x[a-f]{2}[a-z]`) // such as \xbar
	lineEnd   = regexp.MustCompile(`^[ \t]*\n`)
)

// staysAsTyped reports whether the backslash before rest is no escape.
func staysAsTyped(rest []byte, inPath bool) bool {
	if len(rest) == 0 {
		return false
	}
	switch rest[0] {
	case '\\', '"':
		return false
	case 'x', 'u', 'U':
		return !codePoint.Match(rest) || hexWord.Match(rest)
	case 'n', 't':
		const longestCommand = 40
		return inPath || latexCommand.Match(rest[:min(len(rest), longestCommand)])
	case 'r':
		next, _ := utf8.DecodeRune(rest[1:])
		return inPath || unicode.IsLetter(next)
	}
	return !lineEnd.Match(rest)
}

// asMeant doubles the backslashes that are no escapes, and quotes keys such as µ, as TOML demands.
func asMeant(text []byte) []byte {
	return rewrite(text, func(letter byte) string { return `\\` + string([]byte{letter}) })
}

// withPlainEscapes respells the escapes of correct TOML that asMeant would not take as such.
func withPlainEscapes(text []byte) []byte {
	controls := map[byte]rune{'b': '\b', 't': '\t', 'n': '\n', 'f': '\f', 'r': '\r', 'e': '\x1b'}
	return rewrite(text, func(letter byte) string {
		return fmt.Sprintf(`\u%04X`, controls[letter])
	})
}

// rewriter copies TOML with some changes. It keeps the numbers of the lines.
type rewriter struct {
	text, out []byte
	// copied is how much of the text is in out.
	copied int
	// respell gives what replaces a backslash that stays as typed, with the byte after it.
	respell func(letter byte) string
}

func rewrite(text []byte, respell func(letter byte) string) []byte {
	r := &rewriter{text: text, respell: respell}
	var lastWord []byte
	for i := 0; i < len(text); {
		switch text[i] {
		case '#':
			i += len(before(text[i:], func(r rune) bool { return r == '\n' }))
		case '"', '\'':
			i = r.quoted(i, bytes.EqualFold(lastWord, []byte("file")))
		default:
			word := before(text[i:], func(r rune) bool { return !inKey(r) })
			if len(word) > 0 {
				lastWord = word
				r.quoteKey(i, word)
				r.lowerTruth(i, word)
			}
			_, size := utf8.DecodeRune(text[i:])
			i += max(size, len(word))
		}
	}
	if r.copied == 0 {
		return text
	}
	return append(r.out, text[r.copied:]...)
}

func (r *rewriter) replace(start, end int, replacement string) {
	r.out = append(append(r.out, r.text[r.copied:start]...), replacement...)
	r.copied = end
}

func (r *rewriter) quoteKey(start int, word []byte) {
	if utf8.RuneCount(word) == len(word) {
		return
	}
	end := start + len(word)
	rest := bytes.TrimLeft(r.text[end:], " \t")
	if len(rest) > 0 && strings.IndexByte("=.]", rest[0]) >= 0 {
		r.replace(start, end, `"`+string(word)+`"`)
	}
}

// lowerTruth respells a value such as Python's True.
func (r *rewriter) lowerTruth(start int, word []byte) {
	if isTruth(string(word)) && bytes.HasSuffix(bytes.TrimRight(r.text[:start], " \t"), []byte("=")) {
		r.replace(start, start+len(word), strings.ToLower(string(word)))
	}
}

// quoted passes the string that begins at i, and returns its end.
func (r *rewriter) quoted(i int, isPath bool) int {
	text, quote := r.text, r.text[i]
	delimiter := text[i : i+1]
	if triple := []byte{quote, quote, quote}; bytes.HasPrefix(text[i:], triple) {
		delimiter = triple
	}
	multiline := len(delimiter) > 1
	for i += len(delimiter); i < len(text); i++ {
		switch {
		case text[i] == '\n' && !multiline:
			return i
		case text[i] == '\\' && quote == '"':
			if staysAsTyped(text[i+1:], isPath) {
				r.replace(i, i+2, r.respell(text[i+1]))
			}
			i++
		case bytes.HasPrefix(text[i:], delimiter):
			// A multi-line string may end in quotes of its own.
			for multiline && i+3 < len(text) && text[i+3] == quote {
				i++
			}
			return i + len(delimiter)
		}
	}
	return len(text)
}

func inKey(r rune) bool {
	return r == '_' || r == '-' || unicode.In(r, unicode.Letter, unicode.Number, unicode.Mn)
}

// before returns the text up to the first rune that stops it.
func before(text []byte, stops func(rune) bool) []byte {
	if end := bytes.IndexFunc(text, stops); end >= 0 {
		return text[:end]
	}
	return text
}
