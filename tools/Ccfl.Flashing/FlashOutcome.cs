namespace Ccfl.Flashing;

/// <summary>What <c>ccfl flash</c> has done, or on a dry run would do.</summary>
/// <param name="Commands">The outside programs, with their arguments.</param>
/// <param name="Message">For the user, once it is done.</param>
internal sealed record FlashOutcome(string[][] Commands, string Message)
{
    /// <summary>The Nucleo's drive, if the image goes there.</summary>
    public string? Drive { get; init; }

    /// <summary>The file, if the image goes there and not to a chip.</summary>
    public string? File { get; init; }
}
