PORT ?= 8080
NPX = cd www && npx --no --
MODULES = www/node_modules/.package-lock.json

.PHONY: run dist wasm test lint test-rust test-unit test-browser bench results elections install-check prerequisites
.NOTPARALLEL:

# Sets up, builds and serves the page.
run: dist
	@node www/scripts/serve.mjs "$(PORT)"

# The static site, and the single file dist/amoebot.html.
dist: wasm
	$(NPX) vite build
	$(NPX) vite build --mode offline

wasm: $(MODULES)
	@echo "Building the simulator for WebAssembly. The first time takes a few minutes."
	cargo xtask wasm

test: lint test-rust test-unit test-browser

lint: wasm
	@scripts/require lint
	cargo fmt --check
	cargo clippy --locked --workspace --all-targets -- --deny=warnings
	cargo xtask clippy
	$(NPX) biome ci --error-on-warnings
	$(NPX) tsc

test-rust: prerequisites
	cargo test --locked --workspace

# The page's state and requests, without a browser.
test-unit: wasm
	$(NPX) vitest run

# The tests compare the page with the command line.
test-browser: dist
	@scripts/require browsers
	cargo build --locked --package amoebot-cli
	$(NPX) playwright test

# The figures of docs/performance.md.
bench: dist
	@scripts/require browsers
	node www/scripts/bench.mjs

# Rewrites docs/results.md.
results: prerequisites
	cargo run --locked --release --package amoebot-cli --example results -- docs/results.md

# The long form of the leader election test.
elections: prerequisites
	AMOEBOT_ELECTIONS=100000 cargo test --locked --package amoebot-sim --test sim the_boundary_elects -- --nocapture

# Installs the committed crates outside the checkout and runs them.
install-check: prerequisites
	scripts/install-check

prerequisites:
	@scripts/require build

$(MODULES): www/package-lock.json | prerequisites
	@echo "Installing the page's build tools with npm."
	cd www && npm ci
