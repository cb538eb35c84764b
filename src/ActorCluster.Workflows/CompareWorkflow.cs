using ActorCluster.Formats;
using ActorCluster.Reports;

namespace ActorCluster.Workflows;

/// <summary>Tests a model on a result folder, or on one column of any table, and writes the tests and the report.</summary>
public static class CompareWorkflow
{
    /// <param name="output">Null writes into the result folder, and for a table writes nothing.</param>
    /// <exception cref="Statistics.ModelException">The model cannot be read or fitted.</exception>
    /// <exception cref="InputException">The input cannot be read, or the output would overwrite something else.</exception>
    public static Findings Run(string folderOrTable, ModelOptions options, string? output, WorkflowContext context)
    {
        if (options is { ByOrder: true, Participants: null })
        {
            throw new InputException("--by-order needs --participants.");
        }

        if (options is { IdColumn: not null, Participants: null })
        {
            throw new InputException("--id-column names a column of --participants. Give that table too.");
        }

        return File.Exists(folderOrTable)
            ? OfTable(folderOrTable, options, output, context)
            : OfFolder(folderOrTable, options, output ?? folderOrTable, context);
    }

    /// <summary>Tests a run and writes the tables, for a caller that has locked and checked the target.</summary>
    /// <param name="matrices">For the edges' correlation with motion. Null if they are not at hand.</param>
    /// <param name="origin">Null if the tests come with the run.</param>
    internal static Findings Test(
        ResultFolder results, ModelOptions options, string target, WorkflowContext context, Func<string, byte[]?>? matrices,
        Origin? origin = null)
    {
        var sample = new RowSample(OutcomeColumns.ModelOf(results, options, ReadCovariates(options, context)));
        var findings = Fit(sample, OutcomeColumns.Of(results, options), target, context);
        if (findings.Motion is { } motion && matrices is not null)
        {
            var edges = EdgeMotion.Of(results.Study, sample, matrices, context.Cancellation);
            findings = findings with { Motion = motion with { Edges = edges } };
        }

        return Write(findings, target, context, origin);
    }

    private static Findings OfFolder(string folder, ModelOptions options, string target, WorkflowContext context)
    {
        bool isInPlace = Folders.Same(folder, target);
        using var source = isInPlace && Directory.Exists(folder) ? FolderLock.ToWrite(folder) : FolderLock.ToRead(folder);
        var results = ResultFolder.Open(folder);
        options = Agreement.Follow(results.Run.Protocol, options)!;
        using var held = isInPlace ? null : LockOther(target);
        ComparisonTables.Check(target, options, results.Run.Analysis, results.Run.Systems is not null);
        HtmlReport.Check(target);
        context = isInPlace ? context : context with { Labels = context.Labels ?? LabelTable.Read(folder) };
        var origin = new Origin(Path.GetFullPath(folder), isInPlace ? null : ComparedRuns.From(target, results));
        using var store = FolderMatrices.Of(results);
        var result = Test(results, options, target, context, store is null ? null : store.Get, origin);
        ReportWorkflow.Write(ReportContent.Of(target, results, result), context);
        return result;
    }

    private static Findings OfTable(string path, ModelOptions options, string? target, WorkflowContext context)
    {
        options = Agreement.Follow(null, options)!;
        var text = TextTable.Read(path, options.Outcome);
        var table = new PlainTable(path, text.Columns, text.Rows);
        var sample = new RowSample(StudyModel.Of(table, options, ReadCovariates(options, context)));
        if (target is null)
        {
            return Write(Fit(sample, Outcomes.None, target, context), target, context, origin: null);
        }

        using var held = LockOther(target);
        ComparisonTables.Check(target, options, analysis: null);
        HtmlReport.Check(target);
        var result = Write(Fit(sample, Outcomes.None, target, context), target, context, new Origin(null, null));
        ReportWorkflow.Write(ReportContent.Of(target, comparison: result), context);
        return result;
    }

    private static Findings Fit(Sample sample, Outcomes outcomes, string? target, WorkflowContext context)
    {
        using var engine = PermutationEngine.For(sample.Options, target, context);
        return Comparison.Run(sample, outcomes, context.Host(engine));
    }

    private static Findings Write(Findings findings, string? target, WorkflowContext context, Origin? origin)
    {
        var result = findings with
        {
            Command = origin is null ? [] : context.Command,
            Input = origin?.Folder,
            Source = origin?.Run,
            Names = context.NamesIn(target),
        };
        context.Cancellation.ThrowIfCancellationRequested();
        if (target is not null)
        {
            ComparisonTables.Write(target, result);
        }

        context.Tell(new ModelTested(result, target));
        return result;
    }

    // Tests beside another run's tables would be read as that run's.
    private static FolderLock LockOther(string target)
    {
        RunFiles.Record.RefuseNewer(target);
        if (RunFiles.Record.IsOursIn(target))
        {
            throw new InputException(
                $"{target} is a result folder, and holds only the tests of its own tables. Choose another --out.");
        }

        return FolderLock.ToWrite(target);
    }

    internal static LateCovariates? ReadCovariates(ModelOptions options, WorkflowContext context)
    {
        if (options.Participants is not { } path)
        {
            return null;
        }

        var participants = Participants.Read(path, options.IdColumn);
        return new LateCovariates(path, participants.Table.Columns, participants.IdColumn, rows =>
        {
            var identities = NetworkIdentity.Of(rows);
            var join = options.ByOrder
                ? ParticipantJoin.ByOrder(participants, identities)
                : ParticipantJoin.ById(participants, identities);
            join.Warnings.ToList().ForEach(context.Warn);
            return [.. join.Matches.Select(match => match.Rows)];
        });
    }

    /// <summary>
    /// What a <c>compare</c> was given: a result folder as its command names it, and its run if that is not the target.
    /// </summary>
    internal sealed record Origin(string? Folder, ComparedRun? Run);
}
