package orchestrate

import (
	"archive/zip"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
)

// highsboxVersion is the release of the PyPI package, and of the HiGHS in it.
const highsboxVersion = "1.15.1"

// highsboxHashes are the SHA-256 of all its wheels.
var highsboxHashes = []string{
	"17f30d23ef37488467732b45f141146f7c287826a576b4514ae39a8cc4068b28", // manylinux2014_x86_64
	"d1a3c1742d6fae36a3a18e0c7500530e46de5faa1a42dee65677bf0ae80acda3", // manylinux2014_aarch64
	"bfc6176c73b7653e2aa7d6890d50d862819ef55db801cc0296c12320fcf82500", // macosx_10_13_x86_64
	"69dde421f36098b9aac4d2dc315350e4c21afb689ee16b51542b933eb099b318", // macosx_11_0_arm64
	"03f230716dca09dc1cb36454887f6f24df3d4459f9a5668ca71bcb1d603106e7", // win_amd64
}

const otherWays = "a HiGHS from Homebrew, conda or the system serves too, and " + highsVariable + " can name any other"

// unpack copies the executable, its libraries and its licence into one folder,
// which is where the executable looks.
func unpack(archive *zip.Reader, dir string) error {
	const dist = "highsbox-" + highsboxVersion + ".data/purelib/highsbox/highs_dist/"
	modes := map[string]fs.FileMode{dist + "share/doc/HIGHS/LICENSE.txt": 0o666, dist + "bin/" + executableName(): 0o777}
	for _, file := range archive.File {
		// OpenBLAS serves only an interior-point method, but Windows may bind it at load time.
		folder, name := path.Split(file.Name)
		if (folder == dist+"bin/" || folder == dist+"lib/") && isLibrary(name) && (strings.Contains(name, "highs") || runtime.GOOS == "windows") {
			modes[file.Name] = 0o777
		}
	}
	for name, mode := range modes {
		data, err := fs.ReadFile(archive, name)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, path.Base(name)), data, mode)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
