using ActorCluster.Formats;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>Reads and screens a study as a run would, and computes nothing.</summary>
public sealed class CheckWorkflow(InputOptions input, AnalysisOptions analysis, WorkflowContext context)
{
    public ModelOptions? Model { get; init; }

    /// <summary>Where to save the options, regions and levels, for other sites.</summary>
    public string? ProtocolFile { get; init; }

    public CheckResult Run()
    {
        if (ProtocolFile is not null)
        {
            Protocol.CheckPath(ProtocolFile);
        }

        using var store = new TemporaryStudyStore();
        var study = Screening.Load(input, store, context);
        context.Tell(new StudyScreened(study));
        if (Model is not null)
        {
            StudyModel.Of(study, Model);
        }

        if (ProtocolFile is not null)
        {
            Protocol.Of(input, study, analysis).Write(ProtocolFile);
        }

        return new CheckResult(study, RunEstimate.Seconds(study, analysis, context.Threads));
    }
}

/// <summary><paramref name="Seconds"/> estimates the computing, on the context's threads.</summary>
public sealed record CheckResult(Study Study, double Seconds);
