# Builds tracks2pgsql. The file "packages" lists the Debian packages that it needs.
PREFIX ?= /usr/local
PG_CONFIG ?= pg_config
BUILD = ../build/loader
RELEASE := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" ../frechet.control)

# GDAL takes longer to link at start-up than most loads take, so it is opened by name when needed.
GDAL_FILE = $(shell $(CXX) $(patsubst -L%,-B%,$(filter -L%,$(shell gdal-config --libs))) -print-file-name=libgdal.so)
GDAL_LIBRARY := $(shell objdump -p $(GDAL_FILE) | sed -n 's/^ *SONAME *//p')
FLAGS := -isystem $(shell $(PG_CONFIG) --includedir) \
  $(patsubst -I%,-isystem %,$(filter-out -I/usr/include,$(shell gdal-config --cflags))) \
  -DFRECHET_RELEASE=\"$(RELEASE)\" -DGDAL_LIBRARY=\"$(GDAL_LIBRARY)\"
LIBRARIES = -L$(shell $(PG_CONFIG) --libdir) -lpq -larchive -lexpat -lunistring -lz -ldl
CXXFLAGS ?= -O2

OBJECTS = $(patsubst %.cpp,$(BUILD)/%.o,$(sort $(filter-out fuzz/%,$(wildcard */*.cpp))))

$(BUILD)/tracks2pgsql: $(BUILD)/main.o $(OBJECTS)
	$(CXX) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/%.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) -std=c++20 -Wall -Wextra $(WERROR) -I.. $(FLAGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/main.o: ../frechet.control
-include $(wildcard $(BUILD)/*.d $(BUILD)/*/*.d)

.PHONY: install flags gdal-file fuzzer
install: $(BUILD)/tracks2pgsql
	install -D -m 755 $< '$(DESTDIR)$(PREFIX)/bin/tracks2pgsql'

# For clang-tidy.
flags:
	@echo $(FLAGS)

gdal-file:
	@realpath $(GDAL_FILE)

SANITIZE = -fsanitize=address,undefined,fuzzer
fuzzer:
	$(MAKE) BUILD=$(BUILD)_sanitized CXX=clang++ LDFLAGS=$(SANITIZE) $(BUILD)_sanitized/file_fuzzer \
	  CXXFLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS $(SANITIZE)-no-link -fno-sanitize-recover=all'

$(BUILD)/file_fuzzer: $(BUILD)/fuzz/file_fuzzer.o $(OBJECTS)
	$(CXX) $(LDFLAGS) -o $@ $^ $(LIBRARIES)
