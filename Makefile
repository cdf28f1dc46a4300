.PHONY: build test dist clean

# ./mdroute
build:
	CGO_ENABLED=0 go build -trimpath -o mdroute ./cmd/mdroute

# Installs HiGHS first, unless mdroute finds one.
test:
	go run ./cmd/mdroute --version | grep '^HiGHS [0-9]' || go run ./cmd/mdroute setup
	go test ./...

# dist/mdroute-VERSION-OS-ARCH.tar.gz, for this machine's platform.
dist:
	scripts/dist dist

clean:
	rm -rf mdroute dist
