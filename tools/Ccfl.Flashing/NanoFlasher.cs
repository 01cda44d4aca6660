namespace Ccfl.Flashing;

/// <summary>Deploys the device program to a chip that runs nanoFramework, through that project's own tools.</summary>
internal sealed class NanoFlasher(string boardName, bool isDry, TextWriter messages, CancellationToken cancellation)
{
    /// <summary>What the device program holds until it is given settings.</summary>
    public const string Placeholder = "no settings";

    public FlashOutcome Deploy(string settings, string port)
    {
        OutsideTool[] tools = [OutsideTool.MetadataProcessor, OutsideTool.Flasher];
        string[] missing = [.. tools.Select(tool => tool.Missing).OfType<string>()];
        if (!isDry && missing.Length > 0)
            throw new OutsideException(string.Join("\nerror: ", missing));

        string folder = isDry ? "work" : Directory.CreateTempSubdirectory("ccfl-").FullName;
        string image = Path.Combine(folder, "ccfl.bin");
        var program = new NanoProgram("Ccfl.Device", folder);
        string[] deploy = ["--nanodevice", "--deploy", "--serialport", port, "--image", image];
        if (!isDry)
        {
            try
            {
                program.Prepare(Placeholder, settings);
                program.Compile(messages, cancellation);
                File.WriteAllBytes(image, program.Link());
                OutsideTool.Flasher.Run(deploy, messages, cancellation);
            }
            finally
            {
                Directory.Delete(folder, recursive: true);
            }
        }

        foreach (string problem in missing)
            messages.WriteLine($"note: {problem}");
        string[][] commands =
        [
            .. program.Assemblies.Select(name => (string[])[.. tools[0].Command, .. program.CompileArguments(name)]),
            [.. tools[1].Command, .. deploy],
        ];
        return new FlashOutcome(commands, $"Deployed the firmware with the settings of {boardName}.");
    }
}
