namespace Internal.Runtime.CompilerHelpers;

/// <summary>
/// The compiler wants this to exist. With no statics and no collector, the library has nothing to start.
/// </summary>
internal static class StartupCodeHelpers;
