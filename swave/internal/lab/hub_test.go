package lab

import (
	"crypto/rand"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

// serveHub runs a JupyterHub on loopback until the test ends. It starts the lab in the folder for
// whoever gives the password.
func serveHub(t *testing.T, folder, password string) (url string) {
	hub := testenv.Program(t, "jupyterhub")
	testenv.Program(t, "configurable-http-proxy")
	l := ready(t)
	// The lab's Python borrows the hub's packages, which the image installs beside its own.
	packages, _ := filepath.Glob(filepath.Join(filepath.Dir(hub), "../lib/*/site-packages"))
	cmd := l.command(t.Context(), hub, "--config=hub.json")
	cmd.Dir = t.TempDir()
	env := object{}
	for _, setting := range cmd.Env {
		name, value, _ := strings.Cut(setting, "=")
		env[name] = value
	}
	env["PYTHONPATH"] = strings.Join(packages, ":")
	env["SWAVE_CACHE"] = "off"
	env["JUPYTERLAB_WORKSPACES_DIR"] = cmd.Dir
	address := freeAddress(t)
	check(t, writeJSON(filepath.Join(cmd.Dir, "hub.json"), object{
		"JupyterHub": object{
			"bind_url":            "http://" + address,
			"hub_bind_url":        "http://" + freeAddress(t),
			"authenticator_class": "dummy",
			"spawner_class":       "simple",
		},
		"ConfigurableHTTPProxy": object{"api_url": "http://" + freeAddress(t)},
		"DummyAuthenticator":    object{"password": password},
		"Spawner": object{
			"ip":           "127.0.0.1",
			"cmd":          []string{l.python(), "-m", "jupyterhub.singleuser", "--allow-root"},
			"environment":  env,
			"notebook_dir": folder,
			"http_timeout": 120,
		},
		// Go's caches lie in the home.
		"SimpleLocalProcessSpawner": object{"home_dir_template": os.Getenv("HOME")},
	}))
	// With a pipe, Wait would wait for the hub's descendants too.
	log, err := os.Create(filepath.Join(cmd.Dir, "log"))
	check(t, err)
	defer log.Close()
	cmd.Stderr = log
	check(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Wait()
		if t.Failed() {
			t.Log(read(t, log.Name()))
		}
	})
	for range 600 {
		// The proxy answers before it knows the hub.
		if response, err := http.Get("http://" + address + "/hub/health"); err == nil {
			response.Body.Close()
			if response.StatusCode == http.StatusOK {
				return "http://" + address
			}
		}
		time.Sleep(100 * time.Millisecond)
	}
	t.Fatal("the hub did not start")
	return ""
}

func TestChartsAreLiveUnderJupyterHub(t *testing.T) {
	const cell = problemCell + `settings := swave.Settings{Step: 1.0 / 64}
show.Animation(show.Must(swave.RunScheme(problem, swave.Corrected{}, settings))).Show()`
	folder := t.TempDir()
	check(t, writeJSON(filepath.Join(folder, "new.ipynb"), notebookOf([]string{cell})))
	password := rand.Text()
	url := serveHub(t, folder, password)
	page := newPage(t).MustNavigate(url + "/hub/login?next=/hub/user-redirect/lab/tree/new.ipynb")
	page.MustWaitLoad().MustElement("#username_input").MustInput("student")
	page.MustElement("#password_input").MustInput(password)
	page.MustElement("#login_submit").MustClick()
	page.MustElementR(".jp-StatusBar-TextItem", `Stochwave\) \| (Idle|Unknown)`)
	runCell(page, 0)
	page.MustElement(".swave-figure")
	moveSlider(t, page.Timeout(30*time.Second))
}
