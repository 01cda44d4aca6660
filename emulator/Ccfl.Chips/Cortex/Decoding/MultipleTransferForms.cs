using System.Numerics;
using static Ccfl.Chips.Cortex.Decoding.Operation;
using static Ccfl.Chips.Cortex.Decoding.Register;

namespace Ccfl.Chips.Cortex.Decoding;

/// <summary>Loads and stores of several registers. A list has a bit for each register.</summary>
internal static class MultipleTransferForms
{
    public static Form[] All() =>
    [
        new("PUSH", "1011 010 l rrrrrrrr", f => Multiple(StoreMultipleBelow, Sp, ListOf(f), movesBase: true)),
        new("POP", "1011 110 p rrrrrrrr", f => Multiple(LoadMultiple, Sp, ListOf(f), movesBase: true)),
        new("STM", "1100 0 nnn rrrrrrrr", NarrowStore),
        new("LDM", "1100 1 nnn rrrrrrrr", f => Multiple(LoadMultiple, f.Any('n'), ListOf(f), movesBase: !ListsBase(f))),

        new("STM.W", "1110100 01 0 w 0 nnnn 0 l 0 rrrrrrrrrrrrr", f => Wide(f, StoreMultiple)),
        new("LDM.W", "1110100 01 0 w 1 nnnn p l 0 rrrrrrrrrrrrr", f => Wide(f, LoadMultiple)),
        new("STMDB", "1110100 10 0 w 0 nnnn 0 l 0 rrrrrrrrrrrrr", f => Wide(f, StoreMultipleBelow)),
        new("LDMDB", "1110100 10 0 w 1 nnnn p l 0 rrrrrrrrrrrrr", f => Wide(f, LoadMultipleBelow)),

        new("LDRD literal", "1110100 1 u 1 0 1 1111 tttt aaaa iiiiiiii", LiteralPair),
        new("LDRD [Rn, #]", "1110100 1 u 1 0 1 nnnn tttt aaaa iiiiiiii", f => Pair(f, LoadPair)),
        new("STRD [Rn, #]", "1110100 1 u 1 0 0 nnnn tttt aaaa iiiiiiii", f => Pair(f, StorePair)),
        new("LDRD moving Rn", "1110100 p u 1 1 1 nnnn tttt aaaa iiiiiiii", f => MovingPair(f, LoadPair)),
        new("STRD moving Rn", "1110100 p u 1 1 0 nnnn tttt aaaa iiiiiiii", f => MovingPair(f, StorePair)),
    ];

    private static uint ListOf(Fields f) => f['r'] | (f['l'] << Lr) | (f['p'] << Pc);

    private static bool ListsBase(Fields f) => ((ListOf(f) >> f.Any('n')) & 1) != 0;

    private static Instruction Multiple(Operation operation, byte start, uint list, bool movesBase) =>
        new Instruction(operation)
        {
            N = start,
            Immediate = list,
            Indexing = movesBase ? Indexing.After : Indexing.Offset,
        }
            .Unless(list == 0);

    private static Instruction NarrowStore(Fields f)
    {
        bool storesBaseLate = ListsBase(f) && BitOperations.TrailingZeroCount(ListOf(f)) != f['n'];
        return Multiple(StoreMultiple, f.Any('n'), ListOf(f), movesBase: true).Unless(storesBaseLate);
    }

    private static Instruction Wide(Fields f, Operation operation) => Multiple(
        operation, f.NotPc('n'), ListOf(f), movesBase: f.Has('w'))
        .Unless(BitOperations.PopCount(ListOf(f)) < 2)
        .Unless(f.Has('p') && f.Has('l'))
        .Unless(f.Has('w') && ListsBase(f));

    private static Instruction Pair(Fields f, Operation operation) =>
        new Instruction(operation)
        {
            D = f.Plain('t'),
            A = f.Plain('a'),
            N = f.NotPc('n'),
            Immediate = f.UpOrDown(4 * f['i']),
        }
            .Unless(operation == LoadPair && f['t'] == f['a']);

    private static Instruction LiteralPair(Fields f) => (Pair(f, LoadPair) with { N = Pc }).Unless(!f.IsWordAligned);

    private static Instruction MovingPair(Fields f, Operation operation) =>
        (Pair(f, operation) with { Indexing = f.Has('p') ? Indexing.Before : Indexing.After })
            .Unless(f['n'] == f['t'] || f['n'] == f['a']);
}
