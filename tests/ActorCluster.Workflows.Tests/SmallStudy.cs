using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Workflows.Tests;

/// <summary>A simulated study and its results, and every command that writes a folder, by name.</summary>
public sealed class SmallStudy : IDisposable
{
    private static readonly ModelOptions Model = new() { Model = "condition + (1|subject)" };
    private static readonly SimulationOptions Design = new() { Subjects = 6, Conditions = 2, Regions = 10, StrengthEffect = 3 };

    private readonly TempFolder folder = new();

    public SmallStudy()
    {
        Input = new InputOptions { Inputs = [SimulateWorkflow.Run(folder["study"], Design, WorkflowContext.Silent)] };
        Run("run", Results);
    }

    public InputOptions Input { get; }

    /// <summary>A finished run with its model. Tests read it, and never write to it.</summary>
    public string Results => folder["results"];

    /// <summary>Every file under a folder, with its content.</summary>
    public static SortedDictionary<string, string> Snapshot(string path) => new(
        Directory.GetFiles(path, "*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith(".lock", StringComparison.Ordinal))
            .ToDictionary(file => Path.GetRelativePath(path, file), File.ReadAllText),
        StringComparer.Ordinal);

    /// <summary>Copies the results but for their database.</summary>
    public string CopyResults(string target)
    {
        foreach (var (name, text) in Snapshot(Results).Where(file => !file.Key.Contains("costint.db")))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(target, name)));
            File.WriteAllText(Path.Combine(target, name), text);
        }

        return target;
    }

    /// <param name="source">The results to read, if not the usual ones.</param>
    public void Run(string command, string target, Action<WorkflowEvent> tell = null, string source = null)
    {
        var context = new WorkflowContext(tell ?? (_ => { })) { Threads = 1 };
        var analysis = new AnalysisOptions { Methods = [Estimator.Exact, Estimator.Mc], Nodal = true, Cutoffs = [0.3] };
        source ??= Results;
        Action run = command switch
        {
            "run" => () =>
                new RunWorkflow(new Plan(Input, analysis, Model), context).LocallyAsync(target).GetAwaiter().GetResult(),
            "check" => () =>
                new CheckWorkflow(new Plan(Input, analysis), context) { ProtocolFile = $"{target}/protocol.json" }.Run(),
            "compare" => () => CompareWorkflow.Run(source, Model, target, context),
            "edges" => () => EdgesWorkflow.Run(Input, Model, target, context),
            "merge" => () => new MergeWorkflow(target, context).Run(source),
            "export" => () => ExportWorkflow.Run(source, new(ExportKind.Rows, target) { Pseudonymize = false }, context),
            "report" => () => ReportWorkflow.Run(target, context),
            "simulate" => () => SimulateWorkflow.Run(target, Design, context),
            _ => throw new ArgumentOutOfRangeException(nameof(command)),
        };
        run();
    }

    public void Dispose() => folder.Dispose();
}
