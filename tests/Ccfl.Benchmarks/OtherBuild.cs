using System.Reflection;
using System.Runtime.Loader;

namespace Ccfl.Benchmarks;

/// <summary>The emulator of another build, such as an earlier commit's, loaded beside this one.</summary>
/// <param name="folder">The output folder of that build's benchmark.</param>
internal sealed class OtherBuild(string folder) : AssemblyLoadContext
{
    /// <summary>Starts a built-in board. What it returns runs that on by so many seconds.</summary>
    public Action<double> Start(string boardName)
    {
        Type boardType = LoadFromAssemblyName(new AssemblyName("Ccfl.Boards")).GetType("Ccfl.Boards.Board", throwOnError: true)!;
        Type simulationType = LoadFromAssemblyName(new AssemblyName("Ccfl.Emulator")).GetType("Ccfl.Emulator.Simulation", true)!;
        object? board = boardType.GetMethod("Load")!.Invoke(null, [boardName, Array.Empty<string>()]);
        dynamic simulation = Activator.CreateInstance(simulationType, board, 0)!;
        return seconds => simulation.RunUntil(simulation.NowSeconds + seconds);
    }

    protected override Assembly? Load(AssemblyName name)
    {
        string path = Path.GetFullPath($"{name.Name}.dll", Path.GetFullPath(folder));
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
