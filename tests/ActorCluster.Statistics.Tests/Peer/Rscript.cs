namespace ActorCluster.Statistics.Tests;

internal static class Rscript
{
    /// <summary>The words of each line that R prints. The test is skipped if R lacks one of the packages.</summary>
    public static List<string[]> Run(string[] packages, params string[] arguments)
    {
        string rscript = Needs.Program("Rscript");
        string installed = ChildProcess.Run(rscript, "-e", "cat(.packages(TRUE))").Output;
        Needs.That(packages.All(installed.Split().Contains), $"R lacks one of {string.Join(", ", packages)}");
        return [.. ChildProcess.Run(rscript, arguments).Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
    }
}
