using ActorCluster.Formats;
using ActorCluster.Jobs;

namespace ActorCluster.Workflows;

/// <summary>Reads and screens a study as a run would, and computes nothing.</summary>
/// <param name="plan">A model without a formula adds to the protocol's, or names the missing codes of a coverage.</param>
public sealed class CheckWorkflow(Plan plan, WorkflowContext context)
{
    /// <summary>The protocol that the options came from.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>Where to save what a protocol for many sites needs of this one.</summary>
    public string? CoveragePath { get; init; }

    /// <summary>The fewest subjects that a level must have to be named in either file.</summary>
    public int MinCell { get; init; } = Disclosure.DefaultMinCell;

    /// <summary>Where to save the options, regions and levels, for other sites.</summary>
    public string? ProtocolFile { get; init; }

    public CheckResult Run()
    {
        CheckOutputs();
        var (input, analysis, own) = plan;
        SubmissionRules.CheckSystems(analysis, input.Systems is not null);
        bool onlyNamesCodes = CoveragePath is not null && own is { Model: "" };
        var (agreement, model) = ProtocolCheck.Split(Protocol, onlyNamesCodes ? null : own);
        using var store = new TemporaryStudyStore();
        var study = Screening.Load(input, store, context, keepSeries: false);
        context.Tell(new StudyScreened(study));
        ProtocolCheck.Run(study, Protocol, agreement, context);
        if (agreement?.CheckSums(study) is { } objection)
        {
            context.Warn(objection);
        }

        if (model is not null)
        {
            // A model for other sites may well name what is constant at this one.
            StudyModel.Of(study, ProtocolFile is null && CoveragePath is null ? model : model with { IsShared = true });
        }

        var coverage = ProtocolFile is null && CoveragePath is null ? null : Coverage.Of(study, MinCell, own?.Na ?? []);
        if (ProtocolFile is not null)
        {
            List<string> warnings = [];
            var request = new ProtocolRequest(input, analysis, Agreement.Follow(agreement, model), MinCell);
            Protocol.Of(request, StudyFrame.Of(study), [("this site", coverage!)], warnings).Write(ProtocolFile);
            warnings.ForEach(context.Warn);
        }

        if (CoveragePath is not null)
        {
            CoverageFile.Write(CoveragePath, coverage!);
        }

        return new CheckResult(study, RunEstimate.Seconds(study, analysis, context.Threads)) { Coverage = coverage };
    }

    private void CheckOutputs()
    {
        if (ProtocolFile is not null)
        {
            Protocol.CheckPath(ProtocolFile);
        }

        if (CoveragePath is null)
        {
            return;
        }

        if (Protocol is not null)
        {
            throw new InputException("Coverage tells what a site has before any protocol. Leave out --protocol.");
        }

        CoverageFile.CheckPath(CoveragePath);
    }
}

/// <summary><paramref name="Seconds"/> estimates the computing, on the context's threads.</summary>
public sealed record CheckResult(Study Study, double Seconds)
{
    /// <summary>Null if no file was to be written.</summary>
    public Coverage? Coverage { get; init; }
}
