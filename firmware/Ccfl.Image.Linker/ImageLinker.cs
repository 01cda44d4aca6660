using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Ccfl.Image.Layout;
using LibObjectFile.Elf;

namespace Ccfl.Image.Linker;

/// <summary>Makes an image, as <see cref="ImageFormat"/> describes it, of the compiler's one object file.</summary>
internal sealed class ImageLinker(ElfFile compiled)
{
    // The type tables in .data are never written, so they can stay in flash.
    private static readonly string[] FlashSections = ["__managedcode", ".text.thunks", ".rodata", ".data"];

    private readonly List<byte> _flash = [.. new byte[ImageFormat.HeaderEnd]];
    private readonly Dictionary<ElfSection, int> _sectionAddresses = [];
    private readonly Dictionary<string, int> _routineAddresses = [];
    private readonly List<ElfSymbol> _symbols = compiled.Sections.OfType<ElfSymbolTable>().Single().Entries;

    private int NextAddress => MemoryMap.Flash + _flash.Count;

    /// <exception cref="InvalidDataException">
    /// The compiled code needs something that the image does not have.
    /// </exception>
    public byte[] Link()
    {
        RefuseStatics();
        PlaceSections();
        PlaceVariables();
        PlaceMachineCode();
        Relocate();
        WriteVectors();
        AppendNames();
        WriteWord(ImageFormat.MarkAt, ImageFormat.Mark);
        WriteWord(ImageFormat.VersionAt, ImageFormat.Version);
        WriteWord(ImageFormat.ProgramBytesAt, _flash.Count);

        byte[] program = [.. _flash];
        return
        [
            .. program,
            .. SHA256.HashData(program),
            .. Enumerable.Repeat(ImageFormat.Erased, ImageFormat.SettingsBytes),
        ];
    }

    private void RefuseStatics()
    {
        if (_symbols.Select(NameOf).FirstOrDefault(name => name.Contains("STATICS", StringComparison.Ordinal))
            is { } name)
        {
            throw new InvalidDataException(
                $"{name} holds static fields, which the image would leave in flash. Use an object's fields.");
        }
    }

    private void PlaceSections()
    {
        foreach (ElfStreamSection section in FlashSections.Select(SectionNamed).Cast<ElfStreamSection>())
        {
            Align(16);
            _sectionAddresses[section] = NextAddress;
            byte[] content = new byte[section.Size];
            section.Stream.Position = 0;
            section.Stream.ReadExactly(content);
            _flash.AddRange(content);
        }
    }

    private void PlaceVariables()
    {
        ElfSection variables = SectionNamed(".bss");
        if (variables.Size > MemoryMap.Heap - MemoryMap.Variables)
        {
            throw new InvalidDataException(
                $"The compiler's variables take {variables.Size} bytes, and would run into the heap.");
        }

        _sectionAddresses[variables] = MemoryMap.Variables;
    }

    private void PlaceMachineCode()
    {
        foreach (Routine routine in MachineCode.Routines)
        {
            Align(4);
            _routineAddresses[routine.Symbol] = NextAddress | 1;
            _flash.AddRange(routine.Halfwords.SelectMany(halfword => new[] { (byte)halfword, (byte)(halfword >> 8) }));
        }

        _flash.AddRange(new byte[4]);
        WriteWord(_flash.Count - 4, AddressOf("ccfl_exception"));
    }

    private void Relocate()
    {
        foreach (ElfRelocationTable table in compiled.Sections.OfType<ElfRelocationTable>())
        {
            if (!_sectionAddresses.TryGetValue(table.Info.Section!, out int start))
                continue;

            foreach (ElfRelocation relocation in table.Entries)
            {
                int place = start + (int)relocation.Offset;
                int target = AddressOf(_symbols[(int)relocation.SymbolIndex]);
                Relocations.Apply(relocation.Type, BytesFrom(place - MemoryMap.Flash), place, target);
            }
        }
    }

    private void WriteVectors()
    {
        WriteWord(0, MemoryMap.StackTop);
        WriteWord(4, AddressOf("ccfl_reset"));
        for (int vector = 2; vector < ImageFormat.Vectors; vector++)
            WriteWord(4 * vector, _routineAddresses[MachineCode.ExceptionEntry]);
    }

    private void AppendNames()
    {
        IEnumerable<(int, string)> methods = _symbols
            .Where(symbol => symbol.Type == ElfSymbolType.Function && symbol.SectionLink.Section is not null)
            .Select(symbol => (AddressOf(symbol), NameOf(symbol)))
            .Concat(_routineAddresses.Select(routine => (routine.Value, routine.Key)));
        WriteWord(ImageFormat.NamesOffsetAt, _flash.Count);
        _flash.AddRange(MethodNames.List(methods));
        Align(16);
    }

    private int AddressOf(string name) => AddressOf(_symbols.First(symbol => NameOf(symbol) == name));

    private int AddressOf(ElfSymbol symbol)
    {
        string name = NameOf(symbol);
        if (symbol.SectionLink.Section is { } section && _sectionAddresses.TryGetValue(section, out int start))
            return start + (int)symbol.Value;
        if (MachineCode.NeverCalled.Contains(name))
            return _routineAddresses[MachineCode.ExceptionEntry];
        return _routineAddresses.TryGetValue(name, out int address)
            ? address
            : throw new InvalidDataException($"The compiled code needs {name}. Export it from Ccfl.Image.CoreLibrary.");
    }

    private static string NameOf(ElfSymbol symbol) => symbol.Name.Value ?? "";

    private ElfSection SectionNamed(string name) => compiled.Sections.Single(section => section.Name.Value == name);

    private void Align(int bytes) => _flash.AddRange(new byte[-_flash.Count & (bytes - 1)]);

    private Span<byte> BytesFrom(int offset) => CollectionsMarshal.AsSpan(_flash)[offset..];

    private void WriteWord(int offset, int value) => BinaryPrimitives.WriteInt32LittleEndian(BytesFrom(offset), value);
}
