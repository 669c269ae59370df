# Builds the example against the installed gbasynth: make SONG=tune.mod
SONG ?= $(shell pkg-config --variable=demo gbasynth)
GBASYNTH ?= gbasynth

example: main.c songs.bin
	$(CC) -O2 -Wall -pthread main.c $(shell pkg-config --cflags --libs gbasynth) \
	    -Wl,-rpath,$(shell pkg-config --variable=libdir gbasynth) -o $@

# songs.h comes with it, and names each song after its file: here SONG_MUSIC.
songs.bin: $(SONG)
	cp "$<" music
	"$(GBASYNTH)" rom --image-only music -o $@

clean:
	rm -f example songs.bin songs.h music
