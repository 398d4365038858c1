package lanes

// Twiddle holds the factors of the last three results of a butterfly.
type Twiddle [3]complex128

// Butterflies does one pass of a Fourier transform of radix 4, in place. A complex number takes two
// rows of x, the real part first. In each block of 4q numbers, with q = len(twiddles), the numbers
// j, j + q, j + 2q and j + 3q are replaced by their Fourier transform, times twiddles[j].
func Butterflies(x []Row, twiddles []Twiddle) {
	require(len(x) > 0 && len(twiddles) > 0 && len(x)%(8*len(twiddles)) == 0)
	active.butterflies(x, twiddles)
}

func butterfliesGo(x []Row, twiddles []Twiddle) {
	quarter := 2 * len(twiddles)
	for ; len(x) > 0; x = x[4*quarter:] {
		for j := range twiddles {
			pair := func(i int) *[2]Row { return (*[2]Row)(x[2*j+i*quarter:]) }
			butterflyGo(pair(0), pair(1), pair(2), pair(3), &twiddles[j])
		}
	}
}

func butterflyGo(a, b, c, d *[2]Row, twiddle *Twiddle) {
	for lane := range Width {
		get := func(z *[2]Row) complex128 { return complex(z[0][lane], z[1][lane]) }
		set := func(z *[2]Row, value complex128) {
			z[0][lane] = real(value)
			z[1][lane] = imag(value)
		}
		evenSum, evenGap := get(a)+get(c), get(a)-get(c)
		oddSum, oddGap := get(b)+get(d), get(b)-get(d)
		turned := complex(imag(oddGap), -real(oddGap))
		set(a, evenSum+oddSum)
		set(b, (evenGap+turned)*twiddle[0])
		set(c, (evenSum-oddSum)*twiddle[1])
		set(d, (evenGap-turned)*twiddle[2])
	}
}
