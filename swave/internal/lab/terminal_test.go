package lab

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestATerminalFindsGoAndThisProgram(t *testing.T) {
	l := ready(t)
	page := newPage(t)
	t.Setenv("SHELL", "/bin/sh")
	t.Setenv(tokenVariable, "")
	check(t, os.Unsetenv(tokenVariable))
	address, token := serve(t, l)
	expectRefusalWithoutToken(t, address)
	const typeIn = `async (token, command) => {
		const response = await fetch("/api/terminals?token=" + token, { method: "POST" });
		const path = "/terminals/websocket/" + (await response.json()).name + "?token=" + token;
		const socket = new WebSocket("ws://" + location.host + path);
		socket.onopen = () => socket.send(JSON.stringify(["stdin", command + "\r"]));
		let screen = "";
		return new Promise((done) => socket.onmessage = ({ data }) => {
			screen += JSON.parse(data)[1];
			if (/status \d+\s/.test(screen)) done(screen);
		});
	}`
	command := "go version && command -v " + filepath.Base(os.Args[0]) + "; echo status $?"
	page.MustNavigate(address + "/login").MustWaitLoad()
	screen := page.MustEval(typeIn, token, command).Str()
	if !strings.Contains(screen, "status 0") {
		t.Errorf("the terminal shows\n%s", screen)
	}
}
