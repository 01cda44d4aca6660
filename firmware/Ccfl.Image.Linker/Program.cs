using Ccfl.Image.Linker;
using LibObjectFile.Elf;

if (args is not [string objectPath, string imagePath])
{
    Console.Error.WriteLine("usage: Ccfl.Image.Linker OBJECT IMAGE");
    return 2;
}

try
{
    using FileStream input = File.OpenRead(objectPath);
    File.WriteAllBytes(imagePath, new ImageLinker(ElfFile.Read(input)).Link());
    return 0;
}
catch (InvalidDataException problem)
{
    Console.Error.WriteLine($"{objectPath}: error : {problem.Message}");
    return 1;
}
