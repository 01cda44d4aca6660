using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ccfl.Metering.Weaver;

/// <summary>Tells in which method an instruction was written, also after it has been inlined into another.</summary>
internal sealed class Origins(ModuleDefinition module)
{
    // Whatever a method is inlined into has all its lines and more, so a line belongs to the shortest that has it.
    private readonly Dictionary<(string, int, int), MethodDefinition> _writers = module.GetTypes()
        .SelectMany(type => type.Methods)
        .Where(method => method.HasBody)
        .OrderBy(method => method.DebugInformation.SequencePoints.Count)
        .SelectMany(method =>
            method.DebugInformation.SequencePoints.Select(point => (Place: PlaceOf(point), Method: method)))
        .DistinctBy(line => line.Place)
        .ToDictionary(line => line.Place, line => line.Method);

    public Dictionary<Instruction, string> Of(MethodDefinition method)
    {
        Dictionary<Instruction, string> names = [];
        IDictionary<Instruction, SequencePoint> lines = method.DebugInformation.GetSequencePointMapping();
        MethodDefinition writer = method;
        foreach (Instruction instruction in method.Body.Instructions)
        {
            if (lines.TryGetValue(instruction, out SequencePoint? line) && !line.IsHidden && !method.IsConstructor)
                writer = _writers[PlaceOf(line)];
            names[instruction] = $"{writer.DeclaringType.Name}.{writer.Name}";
        }

        return names;
    }

    private static (string, int, int) PlaceOf(SequencePoint point) =>
        (point.Document.Url, point.StartLine, point.StartColumn);
}
