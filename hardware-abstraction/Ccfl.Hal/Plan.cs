namespace Ccfl.Hal;

/// <summary>
/// Builds the words that <see cref="RegisterBus.ReadList"/> and <see cref="RegisterBus.WriteList"/> take.
/// See <see cref="PlanAction"/>.
/// </summary>
public sealed class Plan
{
    public int[] Words = new int[0];

    public void Read(int place, int address, int mask, int shift = 0) => Add(address, mask, place, shift);

    /// <summary>
    /// Adds another source to a flag that has been read.
    /// A flag that is only merged is kept until the firmware clears it.
    /// </summary>
    public void Merge(int place, int address, int mask) => Add(address, mask, place, PlanAction.Merge);

    public void Sort(int firstPlace, int address, int mask, int tagShift) =>
        Add(address, mask, firstPlace, PlanAction.Sort | tagShift);

    public void LookUp(int place, int fromPlace, int curvePlace, int spacingBits) =>
        Add(fromPlace, curvePlace, place, PlanAction.LookUp | spacingBits);

    /// <summary>It uses the next place too.</summary>
    public void Difference(int place, int address, int mask) => Add(address, mask, place, PlanAction.Difference);

    public void Sum(int place, int fromPlace, int mask = -1) => Add(fromPlace, mask, place, PlanAction.Add);

    public void CountRuns(int place) => Add(RegisterBus.NoPlace, 0, place, PlanAction.Add);

    public void SkipIfAny(int entries, int address, int mask) =>
        Add(address, mask, RegisterBus.NoPlace, PlanAction.SkipIfAny | entries);

    public void SkipIfNone(int entries, int address, int mask) =>
        Add(address, mask, RegisterBus.NoPlace, PlanAction.SkipIfNone | entries);

    public void Write(int place, int address, int offset = 0, int shift = 0) => Add(address, offset, place, shift);

    /// <summary>Writes a constant, in either kind of plan.</summary>
    public void Put(int address, int value) => Add(address, value, RegisterBus.NoPlace, 0);

    private void Add(int address, int operand, int place, int action)
    {
        int length = Words.Length;
        int[] words = new int[length + RegisterBus.PlanWords];
        System.Array.Copy(Words, words, length);
        words[length] = address;
        words[length + 1] = operand;
        words[length + 2] = place;
        words[length + 3] = action;
        Words = words;
    }
}
