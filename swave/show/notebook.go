package show

import (
	"encoding/base64"
	"fmt"
	"html"
	"os"
	"strings"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/base/remembered"
)

// output is one thing to display, in each form that a front end may choose.
type output struct {
	text, html string
	png        []byte
	isError    bool
}

func display(out output) {
	if !gonbui.IsNotebook && out.isError {
		fmt.Fprintln(os.Stderr, out.text)
		return
	}
	if !gonbui.IsNotebook {
		fmt.Println(strings.TrimRight(out.text, "\n"))
		return
	}
	// The classes keep MathJax from reading a user's $ as mathematics.
	data := map[protocol.MIMEType]any{
		protocol.MIMETextPlain: out.text,
		protocol.MIMETextHTML:  `<div class="mathjax_ignore tex2jax_ignore">` + out.html + "</div>",
	}
	if out.png != nil {
		data[protocol.MIMEImagePNG] = base64.StdEncoding.EncodeToString(out.png)
	}
	gonbui.SendData(&protocol.DisplayData{Data: data})
	// Without this, what is sent just before the cell ends gets lost.
	gonbui.Sync()
}

// The CSS of paragraphs that stand out.
const (
	errorStyle = "border-left:3px solid #d55e00;padding-left:8px;font-family:monospace"
	claimStyle = "border-left:3px solid #009e73;padding-left:8px;margin:4px 0"
	noteStyle  = "border-left:3px solid #e69f00;padding-left:8px;margin:4px 0"
)

func stop(err error) {
	out := errorOutput(err)
	// By this class, the lab's kernel makes it the cell's error, in place of an exit status.
	out.html = `<div class="swave-stop">` + out.html + "</div>"
	display(out)
	os.Exit(1)
}

func errorOutput(err error) output {
	text := progress.InPlainWords(err).Error()
	if gonbui.IsNotebook {
		text = strings.TrimSpace(text + "\n" + remembered.AdviceForCaller())
	}
	return output{text: text, html: paragraph(errorStyle, text), isError: true}
}

func paragraph(style, text string) string {
	return `<p style="white-space:pre-wrap;` + style + `">` + html.EscapeString(text) + "</p>"
}
