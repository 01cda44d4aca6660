// The native methods of Ccfl.Hal.Native.Interop. RegisterBus.cs says what each does.
#include <nanoCLR_Runtime.h>

#include "ccfl_plan.h"
#include "ccfl_platform.h"

volatile uint32_t &ccfl::Register(int32_t address)
{
    return *reinterpret_cast<volatile uint32_t *>(static_cast<uintptr_t>(static_cast<uint32_t>(address)));
}

namespace
{
// Zero-initialised data is internal RAM on the ESP32-S3, and tightly coupled RAM in the Nucleo's image. Neither is cached.
volatile uint32_t dmaBuffer[16];

uint32_t tickUs, startedAtUs, nextTickUs, wokeAtUs, worstTickUs;
bool hasTicked;

int32_t Integer(CLR_RT_StackFrame &stack, int index)
{
    return stack.ArgN(index).NumericByRef().s4;
}

template <typename T> struct Array
{
    T *items = nullptr;
    uint32_t count = 0;

    // A null array counts as empty.
    Array(CLR_RT_StackFrame &stack, int index)
    {
        if (CLR_RT_HeapBlock_Array *array = stack.ArgN(index).DereferenceArray())
        {
            items = reinterpret_cast<T *>(array->GetFirstElement());
            count = array->m_numOfElements;
        }
    }
};

HRESULT Return(CLR_RT_StackFrame &stack, int32_t value)
{
    stack.SetResult_I4(value);
    return S_OK;
}

HRESULT Chip(CLR_RT_StackFrame &stack)
{
    return Return(stack, ccfl::Chip);
}

HRESULT DmaBufferAddress(CLR_RT_StackFrame &stack)
{
    return Return(stack, static_cast<int32_t>(reinterpret_cast<uintptr_t>(dmaBuffer)));
}

HRESULT Start(CLR_RT_StackFrame &stack)
{
    if (Integer(stack, 0) <= 0)
        return CLR_E_OUT_OF_RANGE;

    if (tickUs == 0)
    {
        ccfl::StartPlatform();
        startedAtUs = ccfl::Microseconds();
    }

    hasTicked = false;
    tickUs = Integer(stack, 0);
    nextTickUs = ccfl::Microseconds();
    return S_OK;
}

// It spins, because the RTOS would wake the thread on its own coarser tick.
HRESULT WaitForTick(CLR_RT_StackFrame &stack)
{
    if (tickUs == 0)
        return CLR_E_INVALID_OPERATION;

    uint32_t nowUs = ccfl::Microseconds();
    if (hasTicked && nowUs - wokeAtUs > worstTickUs)
        worstTickUs = nowUs - wokeAtUs;
    while (static_cast<int32_t>(nowUs - nextTickUs) < 0)
        nowUs = ccfl::Microseconds();

    hasTicked = true;
    wokeAtUs = nowUs;
    nextTickUs += ((nowUs - nextTickUs) / tickUs + 1) * tickUs;
    return Return(stack, static_cast<int32_t>(nowUs - startedAtUs));
}

HRESULT Modify(CLR_RT_StackFrame &stack)
{
    volatile uint32_t &target = ccfl::Register(Integer(stack, 0));
    uint32_t mask = Integer(stack, 1), value = Integer(stack, 2);
    target = mask == ~0u ? value : (target & ~mask) | (value & mask);
    return S_OK;
}

HRESULT RunReadPlan(CLR_RT_StackFrame &stack)
{
    Array<int32_t> plan(stack, 0), values(stack, 1);
    return ccfl::ReadList({plan.items, plan.count}, {values.items, values.count}) ? S_OK : CLR_E_OUT_OF_RANGE;
}

HRESULT WritePlan(CLR_RT_StackFrame &stack)
{
    Array<int32_t> plan(stack, 0), values(stack, 1);
    return ccfl::WriteList({plan.items, plan.count}, {values.items, values.count}) ? S_OK : CLR_E_OUT_OF_RANGE;
}

HRESULT Receive(CLR_RT_StackFrame &stack)
{
    Array<uint8_t> buffer(stack, 0);
    uint32_t offset = Integer(stack, 1), count = Integer(stack, 2);
    if (offset > buffer.count || count > buffer.count - offset)
        return CLR_E_OUT_OF_RANGE;
    return Return(stack, ccfl::Receive(buffer.items + offset, count));
}

HRESULT Send(CLR_RT_StackFrame &stack)
{
    Array<uint8_t> buffer(stack, 0);
    uint32_t count = Integer(stack, 1);
    if (count > buffer.count || count > ccfl::MostSentBytes)
        return CLR_E_OUT_OF_RANGE;
    ccfl::Send(buffer.items, count);
    return S_OK;
}

HRESULT WorstTickUs(CLR_RT_StackFrame &stack)
{
    return Return(stack, static_cast<int32_t>(worstTickUs));
}

// In the order of Interop.cs.
const CLR_RT_MethodHandler methods[] = {
    Chip,
    DmaBufferAddress,
    Start,
    WaitForTick,
    Modify,
    RunReadPlan,
    WritePlan,
    Receive,
    Send,
    WorstTickUs,
};
} // namespace

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_Ccfl_Hal_Native;
const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_Ccfl_Hal_Native = {"Ccfl.Hal.Native", 0x58BAB8F7, methods, {3, 0, 0, 0}};
