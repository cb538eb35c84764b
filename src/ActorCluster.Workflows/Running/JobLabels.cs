using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

internal static class JobLabels
{
    public static JobLabel Of(string name, WorkflowContext context)
    {
        // A shell's pattern can spell out thousands of files, and half a command would resume another job.
        string command = ShellWords.Join(["costint", .. context.Command]);
        bool isUseful = !context.Command.IsEmpty && command.Length <= JobLabel.LongestText;
        return new JobLabel(name, isUseful ? command : null, isUseful ? Environment.CurrentDirectory : null);
    }

    /// <summary>A job that is given no name is called after its first input.</summary>
    public static string NameOf(InputOptions input)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(input.Inputs.FirstOrDefault(".")));
        string name = Path.GetFileName(path);
        return JobLabel.WhyNotName(name) is null && name.Length <= JobLabel.LongestName - 7 ? name : "unnamed";
    }
}
