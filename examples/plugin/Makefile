# An LV2 instrument around the exported oscillator. It needs the LV2 headers (Debian: lv2-dev).
#   make              the plug-in, in build/lv2
#   make install      copies it to ~/.lv2
#   make build/tone   a program that prints the oscillator's samples
#   make bench        times the oscillator
# To change the pulse, run `make clean` and then, for example, `make METHOD=minphase`.
# `make EXPORT=--float` takes the header with no doubles.
BLEPLAB ?= ../../bleplab
METHOD ?= optimal
LV2_DIR ?= $(HOME)/.lv2
CFLAGS ?= -O2 -Wall -Wextra -pedantic
BUNDLE = build/lv2/bleplab-sync.lv2

all: $(BUNDLE)/sync.so $(BUNDLE)/manifest.ttl $(BUNDLE)/sync.ttl

build/osc.h:
	mkdir -p build
	"$(BLEPLAB)" pulse export "$(METHOD)" --as c --oscillator $(EXPORT) -o $@

$(BUNDLE)/sync.so: sync.c build/osc.h
	mkdir -p $(BUNDLE)
	$(CC) $(CPPFLAGS) $(CFLAGS) -Ibuild -fPIC -fvisibility=hidden -shared $< -o $@ $(LDFLAGS) -lm

$(BUNDLE)/%.ttl: %.ttl
	mkdir -p $(BUNDLE)
	cp $< $@

build/tone build/bench: build/%: %.c build/osc.h
	$(CC) $(CPPFLAGS) $(CFLAGS) -Ibuild $< -o $@ $(LDFLAGS) -lm

bench: build/bench
	build/bench

install: all
	mkdir -p "$(LV2_DIR)"
	cp -r $(BUNDLE) "$(LV2_DIR)"

clean:
	rm -rf build

.PHONY: all bench install clean
