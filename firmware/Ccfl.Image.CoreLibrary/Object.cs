using Internal.Runtime;

namespace System;

public unsafe class Object
{
    // The compiler knows this field by its name, and looks for a finalizer among this class's methods.
    internal MethodTable* m_pEEType;

    ~Object()
    {
    }
}
