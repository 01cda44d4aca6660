using Ccfl.Chips.Cortex.Decoding;

namespace Ccfl.Chips.Cortex;

// Finding the next instruction, and saying why if there is none.
internal sealed partial class CortexCore
{
    // A place for each halfword of flash, filled when the instruction there first runs.
    private readonly Instruction[] decoded = new Instruction[flash.Length / 2];

    /// <summary>
    /// The code that may run from here on without further checks. It is empty if the fetch has faulted.
    /// </summary>
    private CodeWindow OpenCodeWindow(uint address)
    {
        uint offset = FlashOffsetOf(address);
        if (isThumb && Fits(flash, offset, 2))
        {
            uint start = address - offset;
            if (!Guards.Cover(start, flash.Length))
                return new CodeWindow(start, 2 * (uint)decoded.Length, FlashOffset: 0);
            if (!IsGuarded(address, Decoder.BytesOf(Get(flash, offset, 2))))
                return new CodeWindow(address, Bytes: 2, offset);
        }

        if (!isThumb)
        {
            FaultInstruction(FaultCauses.InvalidState);
        }
        else if (IsDevice(address) || IsGuarded(address, 2) || Fits(flash, offset, 2))
        {
            FaultInstruction(FaultCauses.InstructionAccessViolation);
        }
        else
        {
            throw new NotModelledException(
                $"Cortex-M7: running code at 0x{address:X8}, outside the image in flash, is not modelled.");
        }

        return default;
    }

    private Instruction DecodeAt(uint address)
    {
        uint encoding = EncodingAt(address);
        Instruction instruction = Decoder.Decode(encoding, address);
        if (instruction.Operation != Operation.Unknown)
            return instruction;
        throw Refusal(
            Decoder.FormOf(encoding) is null
                ? "is not modelled"
                : "is not modelled, or is unpredictable with these operands");
    }

    private uint EncodingAt(uint address)
    {
        uint offset = FlashOffsetOf(address);
        uint first = Get(flash, offset, 2);
        if (Decoder.BytesOf(first) == 2)
            return first;
        if (Fits(flash, offset, 4))
            return (first << 16) | Get(flash, offset + 2, 2);
        throw new NotModelledException(
            $"Cortex-M7: the instruction 0x{first:X4}... at 0x{address:X8} is cut off by the image's end.");
    }

    private NotModelledException Refusal(string why) =>
        new($"Cortex-M7: the instruction 0x{EncodingAt(InstructionAddress):X4} at 0x{InstructionAddress:X8} {why}.");

    /// <summary>Addresses that hold code, and where in flash the first of them is.</summary>
    private readonly record struct CodeWindow(uint Start, uint Bytes, uint FlashOffset);
}
