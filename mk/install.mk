# make install        installs under PREFIX (/usr/local), inside DESTDIR if that is set
# make uninstall      removes what install put there
# make dist           packs the sources as build/xrom-VERSION.tar.gz
# make deb            builds a Debian package, build/xrom_VERSION_ARCH.deb
# make commands-doc   rewrites docs/commands.md
# make test-install   tries the tarball, the package and a clone; it compiles everything twice

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/xrom
BASH_COMPLETION_DIR ?= $(DATADIR)/bash-completion/completions
ZSH_COMPLETION_DIR ?= $(DATADIR)/zsh/site-functions

VERSION := $(shell sed -n 's/.*XROM_VERSION "\(.*\)"/\1/p' core/version.h)
MAN_PAGES := xrom.1 $(COMMANDS:%=xrom-%.1)
DOCUMENTS := $(wildcard README.md LICENSE) $(sort $(shell find docs -type f))
SCHEMA := $(wildcard docs/xrom.schema.json)

.PHONY: install uninstall dist deb commands-doc test-install

commands-doc: $(BUILD)/xrom
	$< manual --markdown >$(BUILD)/commands.md && mv $(BUILD)/commands.md docs/commands.md

# These take a target that may have blanks in its name. What xrom prints goes straight there, so
# that `sudo make install` leaves no file of root's in the build.
room = umask 022 && mkdir -p "$$(dirname "$(DESTDIR)$1")"
put = $(call room,$3) && install -m $1 $2 "$(DESTDIR)$3"
print = $(call room,$2) && $(BUILD)/xrom $1 >"$(DESTDIR)$2"

install: $(BUILD)/xrom
	$(SAY) "install in $(DESTDIR)$(PREFIX)"
	$(Q)$(call put,755,$<,$(BINDIR)/xrom)
	$(Q)$(call print,completion bash,$(BASH_COMPLETION_DIR)/xrom)
	$(Q)$(call print,completion zsh,$(ZSH_COMPLETION_DIR)/_xrom)
	$(Q)$(call print,manual,$(MANDIR)/man1/xrom.1)
	$(Q)for name in $(COMMANDS); do \
		$(call print,manual $$name,$(MANDIR)/man1/xrom-$$name.1) || exit; done
	$(Q)for file in $(DOCUMENTS); do $(call put,644,$$file,$(DOCDIR)/$$file) || exit; done
	$(Q)$(if $(SCHEMA),$(call put,644,$(SCHEMA),$(DATADIR)/xrom/$(notdir $(SCHEMA))))

uninstall:
	$(SAY) "uninstall from $(DESTDIR)$(PREFIX)"
	$(Q)rm -f "$(DESTDIR)$(BINDIR)/xrom" "$(DESTDIR)$(BASH_COMPLETION_DIR)/xrom" \
		"$(DESTDIR)$(ZSH_COMPLETION_DIR)/_xrom" $(MAN_PAGES:%="$(DESTDIR)$(MANDIR)/man1/%") \
		$(DOCUMENTS:%="$(DESTDIR)$(DOCDIR)/%") \
		$(foreach file,$(SCHEMA),"$(DESTDIR)$(DATADIR)/xrom/$(notdir $(file))")
	$(Q)for folder in "$(DESTDIR)$(DOCDIR)" "$(DESTDIR)$(DATADIR)/xrom"; do \
		[ ! -d "$$folder" ] || find "$$folder" -depth -type d -empty -delete || exit; done

dist:
	$(SAY) "pack $(BUILD)/xrom-$(VERSION).tar.gz"
	$(Q)mkdir -p $(BUILD) && sh scripts/make-dist.sh xrom-$(VERSION) $(BUILD)

deb: $(BUILD)/xrom $(BUILD)/xrom-shared | $(BUILD)/have-deb
	$(Q)rm -rf $(BUILD)/deb
	$(Q)$(MAKE) install DESTDIR=$(BUILD)/deb/debian/xrom PREFIX=/usr \
		ZSH_COMPLETION_DIR=/usr/share/zsh/vendor-completions
	$(Q)install $(BUILD)/xrom-shared $(BUILD)/deb/debian/xrom/usr/bin/xrom
	$(Q)sh scripts/make-deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

test-install: $(BUILD)/xrom | $(BUILD)/have-test $(BUILD)/have-deb
	@sh tests/run.sh $(BUILD) $(call select,$(sort $(wildcard tests/install/*.sh)))
