package formula

// Mentions lists the names in a formula, in their plain form. It lists none for a text that is not
// made of a formula's tokens.
func Mentions(text string) (names []string) {
	defer catch(new(error))
	for _, t := range newParser(nil, text, Scope{}).scanAll() {
		if t.kind == nameToken {
			names = append(names, t.text)
		}
	}
	return names
}
