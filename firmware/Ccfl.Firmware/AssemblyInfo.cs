using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Ccfl.Firmware.Tests")]
