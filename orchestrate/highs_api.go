package orchestrate

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/ebitengine/purego"
)

// Constants of highs_c_api.h.
const (
	highsError            = -1
	highsRowwise          = 2
	highsMinimize         = 1
	highsOptimal          = 7
	highsInfeasible       = 8
	highsSimplexInterrupt = 1
	highsAtLower          = 0
	highsBasic            = 1
	highsLastStatus       = 4
)

// highsAPI is the part of HiGHS's C interface that is used, from one library.
type highsAPI struct {
	Installation
	handle uintptr

	create        func() uintptr
	destroy       func(h uintptr)
	setOption     func(h uintptr, name, value string) int32
	setCallback   func(h, callback uintptr, stop *atomic.Bool) int32
	startCallback func(h uintptr, kind int32) int32
	passLp        func(h uintptr, cols, rows, nonzeros, format, sense int32, offset float64, cost, colLower, colUpper, rowLower, rowUpper []float64, start, index []int32, value []float64) int32
	setBasis      func(h uintptr, cols, rows []int32) int32
	run           func(h uintptr) int32
	modelStatus   func(h uintptr) int32
	getSolution   func(h uintptr, colValue, colDual, rowValue, rowDual []float64) int32
	getBasis      func(h uintptr, cols, rows []int32) int32
	getDualRay    func(h uintptr, has *int32, ray []float64) int32
}

// loadedHighs holds a *highsAPI for each path, for the life of the process.
var loadedHighs sync.Map

func sharedHighs(path string) (*highsAPI, error) {
	if api, ok := loadedHighs.Load(path); ok {
		return api.(*highsAPI), nil
	}
	api, err := loadHighs(path)
	if err == nil {
		loadedHighs.Store(path, api)
	}
	return api, err
}

func loadHighs(path string) (*highsAPI, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("%s does not load: %s", path, strings.TrimPrefix(err.Error(), path+": "))
	}
	api := &highsAPI{handle: handle}
	var version func() string
	var intSize func(h uintptr) int32
	for _, f := range []struct {
		name string
		into any
	}{
		{"Highs_version", &version},
		{"Highs_getSizeofHighsInt", &intSize},
		{"Highs_create", &api.create},
		{"Highs_destroy", &api.destroy},
		{"Highs_setStringOptionValue", &api.setOption},
		{"Highs_setCallback", &api.setCallback},
		{"Highs_startCallback", &api.startCallback},
		{"Highs_passLp", &api.passLp},
		{"Highs_setBasis", &api.setBasis},
		{"Highs_run", &api.run},
		{"Highs_getModelStatus", &api.modelStatus},
		{"Highs_getSolution", &api.getSolution},
		{"Highs_getBasis", &api.getBasis},
		{"Highs_getDualRay", &api.getDualRay},
	} {
		symbol, err := findSymbol(handle, f.name)
		if err != nil {
			releaseLibrary(handle)
			return nil, fmt.Errorf("%s is not HiGHS, or is too old: it has no %s", path, f.name)
		}
		purego.RegisterFunc(f.into, symbol)
	}
	if size := intSize(0); size != 4 { // It does not look at the instance.
		releaseLibrary(handle)
		return nil, fmt.Errorf("%s was built with %d-bit integers, not 32-bit", path, 8*size)
	}
	api.Installation = Installation{Version: strings.TrimPrefix(version(), "v"), Path: path}
	return api, nil
}

// interruptCallback is called between simplex iterations. interrupt is the first
// field of HighsCallbackDataIn. purego never frees a callback, so there is one.
var interruptCallback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(_, _, _ uintptr, interrupt *int32, stop *atomic.Bool) uintptr {
		*interrupt = 0
		if stop.Load() {
			*interrupt = 1
		}
		return 0
	})
})
