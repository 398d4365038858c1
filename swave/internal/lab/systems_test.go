package lab

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

func TestTheAddressIsPrintedWithTheUsersToken(t *testing.T) {
	l := ready(t)
	const token = "a-lasting-secret"
	t.Setenv(tokenVariable, token)
	t.Setenv(runtimeVariable, t.TempDir())
	check(t, l.chooseRuntimeFolder(t.Context()))
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer taken.Close()
	port := taken.Addr().(*net.TCPAddr).Port

	log, writer := io.Pipe()
	l.Log = writer
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	defer stop()
	go func() { writer.CloseWithError(l.Serve(ctx, port, false)) }()
	var address string
	for lines := bufio.NewScanner(log); address == "" && lines.Scan(); {
		if line := strings.TrimSpace(lines.Text()); strings.HasPrefix(line, "http://127.0.0.1:") {
			address = line
		}
	}
	defer func() {
		stop()
		_, err := io.Copy(io.Discard, log)
		check(t, err)
	}()
	server, _, found := strings.Cut(address, "/lab/tree/")
	if !found || strings.Contains(address, token) || strings.HasSuffix(server, strconv.Itoa(port)) {
		t.Fatalf("the address is %q", address)
	}
	expectRefusalWithoutToken(t, server)
	response, err := http.Get(server + "/api/contents?token=" + token)
	check(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		t.Errorf("with the token the lab answers %s", response.Status)
	}
	if secrets, _ := os.ReadDir(os.Getenv(runtimeVariable)); len(secrets) == 0 {
		t.Errorf("Jupyter did not use %s", runtimeVariable)
	}
}

func TestRuntimeFilesLeaveADriveWithoutPermissions(t *testing.T) {
	l := find(t, t.TempDir())
	home := t.TempDir()
	t.Setenv("HOME", home)
	for _, name := range []string{"XDG_CACHE_HOME", runtimeVariable, insecureVariable} {
		t.Setenv(name, "")
	}
	expect := func(setting string) {
		t.Helper()
		env := "\n" + strings.Join(l.command(t.Context(), "jupyter").Environ(), "\n")
		if !strings.Contains(env, "\n"+setting) {
			t.Errorf("Jupyter does not get %s", setting)
		}
	}
	check(t, l.chooseRuntimeFolder(t.Context()))
	expect(runtimeVariable + "=" + l.Root)

	offTheDrive := func(folder string) bool {
		return !strings.HasPrefix(folder, l.Root) && keepsFilesPrivate(folder)
	}
	check(t, l.chooseRuntimeFolderBy(offTheDrive))
	expect(runtimeVariable + "=" + home)

	nowhere := func(string) bool { return false }
	err := l.chooseRuntimeFolderBy(nowhere)
	if err == nil || !strings.Contains(err.Error(), runtimeVariable) {
		t.Errorf("with no private place: %v", err)
	}
	t.Setenv(insecureVariable, "1")
	check(t, l.chooseRuntimeFolderBy(nowhere))
	expect(insecureVariable + "=1")
}

func TestOnlyAFaultOfTheNetworkBlamesIt(t *testing.T) {
	const unmet = "ERROR: Could not find a version that satisfies the requirement a==2 "
	const retry = "WARNING: Retrying (Retry(total=0)) after connection broken\n"
	for messages, want := range map[string]string{
		"error: subprocess-exited-with-error":         "no ready-made wheel",
		"ERROR: Could not build wheels for a":         "no ready-made wheel",
		"ERROR: Failed to build installable wheels":   "no ready-made wheel",
		unmet + "(from versions: 1.0)":                "no ready-made wheel",
		retry + unmet + "(from versions: none)":       "Check the network",
		retry + "error: subprocess-exited-with-error": "Check the network",
		"OSError: [Errno 28] No space left on device": "free space",
	} {
		if got := explainPip(errors.New(messages)).Error(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCellsAndGoplsGetMemoryLimitsAndAHeadlessRunHasNoGopls(t *testing.T) {
	t.Parallel()
	l := ready(t)
	path := filepath.Join(t.TempDir(), "limits.ipynb")
	check(t, writeJSON(path, notebookOf([]string{
		"%%\nfmt.Println(os.Getenv(\"SWAVE_MEMORY_MB\") != \"\", debug.SetMemoryLimit(-1) < 1e18)",
		"!SWAVE_GOPLS=$(command -v printenv) gopls GOMEMLIMIT",
		`!ps -axww -o args= | grep -c "[g]opls -listen.*$GONB_TMP_DIR" || true`,
	})))
	executed, err := l.Execute(t.Context(), path, "SWAVE_MEMORY_MB=", "GOMEMLIMIT=")
	check(t, err)
	for i, want := range []string{"true true\n", "200MiB\n", "0\n"} {
		if got := strings.Join(executed.Cells()[i].Outputs, ""); got != want {
			t.Errorf("cell %d prints %q, want %q", i+1, got, want)
		}
	}
}
