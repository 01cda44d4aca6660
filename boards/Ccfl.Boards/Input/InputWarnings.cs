namespace Ccfl.Boards.Input;

/// <summary>What a user should know of a file that could be read all the same.</summary>
internal static class InputWarnings
{
    // Files are read deep within a command, and on several threads.
    private static readonly AsyncLocal<Action<InputProblem>?> Listener = new();

    /// <summary>From now on, each warning of this thread and the work that it starts is shown once.</summary>
    public static void SendTo(Action<InputProblem> show)
    {
        HashSet<InputProblem> shown = [];
        Listener.Value = warning =>
        {
            lock (shown)
            {
                if (shown.Add(warning))
                    show(warning);
            }
        };
    }

    public static void Add(Place place, string message) =>
        Listener.Value?.Invoke(new InputProblem(place, null, message));
}
