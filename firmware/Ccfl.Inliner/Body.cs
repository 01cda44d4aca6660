using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Ccfl.Inliner;

/// <summary>A method's instructions in their long forms, each with the line of source that it came from.</summary>
internal sealed class Body
{
    public List<Instruction> Instructions { get; } = [];

    public Dictionary<Instruction, SequencePoint?> Lines { get; } = [];

    public bool HasLoop =>
        Instructions.Index()
            .Any(each => TargetsOf(each.Item).Any(target => Instructions.IndexOf(target) <= each.Index));

    public bool TakesAddresses =>
        Instructions.Exists(instruction => instruction.OpCode.Code is Code.Ldloca or Code.Ldarga);

    public HashSet<Instruction> JumpTargets => [.. Instructions.SelectMany(TargetsOf)];

    public static Instruction[] TargetsOf(Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    public static Body Read(MethodDefinition method)
    {
        var body = new Body();
        IDictionary<Instruction, SequencePoint> starts = method.DebugInformation.GetSequencePointMapping();
        SequencePoint? line = method.DebugInformation.SequencePoints.FirstOrDefault(point => !point.IsHidden);
        method.Body.SimplifyMacros();
        foreach (Instruction instruction in method.Body.Instructions)
        {
            if (starts.TryGetValue(instruction, out SequencePoint? start) && !start.IsHidden)
                line = start;
            body.Instructions.Add(instruction);
            body.Lines[instruction] = line;
        }

        Body copy = body.Copy();
        method.Body.OptimizeMacros();
        return copy;
    }

    /// <summary>With instructions and locals of its own.</summary>
    public Body Copy()
    {
        var copy = new Body();
        var twins = Instructions.ToDictionary(instruction => instruction, _ => Instruction.Create(OpCodes.Nop));
        var locals = Instructions.Select(instruction => instruction.Operand).OfType<VariableDefinition>().Distinct()
            .ToDictionary(local => local, local => new VariableDefinition(local.VariableType));
        foreach (Instruction original in Instructions)
        {
            Instruction twin = twins[original];
            twin.OpCode = original.OpCode;
            twin.Operand = original.Operand switch
            {
                Instruction target => twins[target],
                Instruction[] targets => Array.ConvertAll(targets, target => twins[target]),
                VariableDefinition local => locals[local],
                _ => original.Operand,
            };
            copy.Instructions.Add(twin);
            copy.Lines[twin] = Lines.GetValueOrDefault(original);
        }

        return copy;
    }

    /// <summary>For each instruction, those that can run next.</summary>
    public Dictionary<Instruction, Instruction[]> FindFollowers() => Instructions.Index().ToDictionary(each =>
        each.Item, each =>
    {
        bool runsOn =
            each.Item.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw);
        return runsOn ? [.. TargetsOf(each.Item), Instructions[each.Index + 1]] : TargetsOf(each.Item);
    });

    /// <summary>Whatever jumped to it jumps to the next one instead.</summary>
    public void Remove(Instruction gone)
    {
        Instruction next = Instructions[Instructions.IndexOf(gone) + 1];
        Instructions.Remove(gone);
        foreach (Instruction jump in Instructions)
        {
            if (jump.Operand == gone)
                jump.Operand = next;
            else if (jump.Operand is Instruction[] targets)
                jump.Operand = Array.ConvertAll(targets, target => target == gone ? next : target);
        }
    }

    public void WriteTo(MethodDefinition method)
    {
        MethodBody written = method.Body;
        written.Instructions.Clear();
        written.Variables.Clear();
        Instructions.ForEach(written.Instructions.Add);
        foreach (VariableDefinition local in Instructions.Select(instruction => instruction.Operand)
            .OfType<VariableDefinition>()
            .Distinct())
        {
            written.Variables.Add(local);
        }

        written.InitLocals = true;

        // The metadata processor takes the stack to be empty after a short jump, and would then reserve too little.
        Dictionary<Instruction, OpCode> longJumps =
            Instructions.Where(each => each.Operand is Instruction).ToDictionary(jump => jump, jump => jump.OpCode);
        written.OptimizeMacros();
        foreach ((Instruction jump, OpCode longForm) in longJumps)
            jump.OpCode = longForm;
        WriteLines(method.DebugInformation);
    }

    // The profiler and a debugger both go by these. The locals' names are lost, as each now serves several.
    private void WriteLines(MethodDebugInformation symbols)
    {
        symbols.SequencePoints.Clear();
        symbols.Scope = null;
        SequencePoint? last = null;
        foreach (Instruction instruction in Instructions)
        {
            if (Lines.GetValueOrDefault(instruction) is not { } line || line == last)
                continue;

            last = line;
            symbols.SequencePoints.Add(new SequencePoint(instruction, line.Document)
            {
                StartLine = line.StartLine,
                StartColumn = line.StartColumn,
                EndLine = line.EndLine,
                EndColumn = line.EndColumn,
            });
        }
    }
}
