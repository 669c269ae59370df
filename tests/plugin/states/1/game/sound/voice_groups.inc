voice_group first
	voice_noise 60, 0, 0, 0, 0, 15, 0
	voice_noise 60, 0, 1, 0, 0, 15, 0

voice_group second
	voice_noise 60, 0, 0, 0, 0, 15, 0
	voice_square_2 60, 0, 2, 0, 0, 15, 0
