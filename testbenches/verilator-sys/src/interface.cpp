// The C interface to a Verilated model. FOR_EACH_PORT is defined for the design at hand.

#include "Vmodel.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#define EXPORT extern "C" __attribute__((visibility("default")))

namespace {
struct Context : VerilatedContext {
    Context() {
        // The default starts an idle thread for each core.
        threads(1);
        traceEverOn(VM_TRACE);
    }
};

struct Instance {
    Context context;
    Vmodel model{&context, ""};
#if VM_TRACE
    std::unique_ptr<VerilatedVcdC> trace;
#endif
};

// The runtime finds its context through the thread, and an instance may have changed threads.
Instance* enter(void* handle) {
    Instance* instance = static_cast<Instance*>(handle);
    Verilated::threadContextp(&instance->context);
    return instance;
}
}  // namespace

// Writes the address of each port to `ports`.
EXPORT void* model_create(void** ports) {
    Instance* instance = new Instance;
#define STORE_ADDRESS(name) *ports++ = &instance->model.name;
    FOR_EACH_PORT(STORE_ADDRESS)
    return instance;
}

EXPORT void model_destroy(void* handle) {
    Instance* instance = enter(handle);
    instance->model.final();
    delete instance;
}

// The public eval() also takes a lock and empties a message queue, which costs a sixth of the time
// and serves only threads and timing controls. It is still needed once, for the initial blocks.
EXPORT void model_eval(void* handle) {
    Vmodel& model = static_cast<Instance*>(handle)->model;
    if (VM_TRACE || !model.rootp->vlSymsp->__Vm_didInit) {
        model.eval();
    } else {
        Vmodel___024root___eval(model.rootp);
    }
}

EXPORT bool model_open_trace(void* handle, const char* path) {
#if VM_TRACE
    Instance* instance = enter(handle);
    if (!instance->trace) {
        instance->trace.reset(new VerilatedVcdC);
        instance->model.trace(instance->trace.get(), 99);
    }
    instance->trace->close();
    instance->trace->open(path);
    return instance->trace->isOpen();
#else
    return false;
#endif
}

EXPORT void model_dump(void* handle, uint64_t picoseconds) {
#if VM_TRACE
    Instance* instance = enter(handle);
    if (instance->trace && instance->trace->isOpen()) instance->trace->dump(picoseconds);
#endif
}
