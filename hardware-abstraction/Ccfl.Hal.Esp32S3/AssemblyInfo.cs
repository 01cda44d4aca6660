using System.Runtime.CompilerServices;

// The emulated chip shares the register map, so that one check against the SVD covers both.
[assembly: InternalsVisibleTo("Ccfl.Chips")]
[assembly: InternalsVisibleTo("Ccfl.Chips.Tests")]
[assembly: InternalsVisibleTo("Ccfl.Emulator.Tests")]
