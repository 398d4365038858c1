package noise
