package lanes

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func TestNEONWordsAreWhatTheirCommentsSay(t *testing.T) {
	disassembler := testenv.Program(t, "llvm-mc")
	source, err := os.ReadFile("kernels_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	pattern := regexp.MustCompile(`WORD \$0x(..)(..)(..)(..) // (.*\S)`)
	words := pattern.FindAllStringSubmatch(string(source), -1)
	if all := strings.Count(string(source), "WORD"); all == 0 || len(words) != all {
		t.Fatalf("%d of %d words have a comment", len(words), all)
	}
	var input strings.Builder
	for _, w := range words {
		fmt.Fprintf(&input, "0x%s 0x%s 0x%s 0x%s\n", w[4], w[3], w[2], w[1])
	}
	command := exec.Command(disassembler, "--disassemble", "--triple=aarch64")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	listing := strings.TrimPrefix(strings.TrimSpace(string(output)), ".text\n")
	lines := strings.Split(listing, "\n")
	if len(lines) != len(words) {
		t.Fatalf("%d words gave %d lines:\n%.1000s", len(words), len(lines), listing)
	}
	for i, w := range words {
		if got := strings.Join(strings.Fields(lines[i]), " "); got != w[5] {
			t.Fatalf("%s disassembles to %s", w[0], got)
		}
	}
}
