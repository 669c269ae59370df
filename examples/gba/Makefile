# Builds example.gba against the installed gbasynth: make SONG=tune.mod
SONG ?= $(shell pkg-config --variable=demo gbasynth)
GBASYNTH ?= gbasynth
GBADIR ?= $(shell pkg-config --variable=gbadir gbasynth)

example.gba: example.elf
	arm-none-eabi-objcopy -O binary $< $@

example.elf: main.c songs.S songs.bin
	arm-none-eabi-gcc -mcpu=arm7tdmi -mthumb -O2 -Wall -ffreestanding -nostdlib -I"$(GBADIR)" \
	    -T "$(GBADIR)/gba.ld" -Wl,--gc-sections,--no-warn-rwx-segments "$(GBADIR)/start.o" \
	    main.c songs.S -L"$(GBADIR)" -lgbasynth -lgcc -o $@

# songs.h comes with it, and names each song after its file: here SONG_MUSIC.
songs.bin: $(SONG)
	cp "$<" music
	"$(GBASYNTH)" rom --image-only music -o $@

clean:
	rm -f example.gba example.elf songs.bin songs.h music
