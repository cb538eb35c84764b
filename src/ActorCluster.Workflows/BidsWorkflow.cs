using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>The two levels of a BIDS App, on a folder of XCP-D's or a like pipeline's output.</summary>
/// <param name="plan">Its inputs are ignored.</param>
/// <param name="labels">The participants to take, with or without <c>sub-</c>. None means all.</param>
public sealed class BidsWorkflow(
    string derivatives, string output, Plan plan, IEnumerable<string> labels, WorkflowContext context)
{
    private const string Program = "costint";

    /// <summary>Series come first, since only they can be measured at equal noise.</summary>
    private static readonly string[] Patterns = ["*timeseries.tsv", "*relmat.tsv", "*timeseries.ptseries.nii", "*.pconn.nii"];

    private readonly string[] chosen =
        [.. labels.Select(label => label.StartsWith("sub-", StringComparison.Ordinal) ? label : $"sub-{label}").Distinct()];

    /// <summary>Measures each participant into a folder of their own, on the regions and levels of the whole study.</summary>
    public async Task<List<RunSummary>> ParticipantsAsync()
    {
        string[] folders = Begin();
        var input = Reading(Folders()) with { Participants = null, IdColumn = null, ByOrder = false };
        using var store = new TemporaryStudyStore();
        var study = Screening.Load(input, store, context, keepSeries: false);
        List<RunSummary> summaries = [];
        foreach (string folder in folders)
        {
            string name = Path.GetFileName(folder);
            string inside = folder + Path.DirectorySeparatorChar;
            var own = study.Networks.Where(network => network.File.StartsWith(inside, StringComparison.Ordinal)).ToList();
            ImmutableArray<string> files = [.. own.Where(network => network.Exclusion is null).Select(network => network.File)];
            if (files.IsEmpty)
            {
                own.ForEach(network => context.Warn($"{network.Name} is left out: {network.Exclusion}"));
                continue;
            }

            // Noise is made equal between scans, which is the group level's work.
            var ownInput = input with { Inputs = files, Match = null, Frame = StudyFrame.Of(study) };
            var alone = new Plan(ownInput, plan.Analysis with { NoEqualNoise = true });
            summaries.Add(await new RunWorkflow(alone, context).LocallyAsync(Path.Combine(output, name)));
        }

        return summaries;
    }

    /// <summary>Measures and tests the whole study. It needs nothing of the participant level.</summary>
    public Task<RunSummary> GroupAsync()
    {
        var input = Reading(Begin());
        string table = Path.Combine(derivatives, "participants.tsv");
        input = input with { Participants = input.Participants ?? (File.Exists(table) ? table : null) };
        return new RunWorkflow(plan with { Input = input }, context).LocallyAsync(Path.Combine(output, "group"));
    }

    /// <summary>Describes the output, and returns the folders of the chosen participants.</summary>
    private string[] Begin()
    {
        string[] all = Folders();
        if (chosen.Except(all.Select(Path.GetFileName)).ToList() is [_, ..] lacking)
        {
            throw new InputException($"{derivatives} has no folder {Wording.List(lacking)}. Check --participant-label.");
        }

        DatasetDescription.Write(output, Program, "Graph metrics integrated over cost");
        return chosen.Length == 0 ? all : Array.FindAll(all, folder => chosen.Contains(Path.GetFileName(folder)));
    }

    private string[] Folders() =>
        Directory.Exists(derivatives) && Directory.GetDirectories(derivatives, "sub-*") is [_, ..] folders
            ? [.. folders.Order(NaturalOrder.Instance)]
            : throw new InputException($"{derivatives} holds no folder such as sub-01. Give a pipeline's output folder.");

    private InputOptions Reading(string[] folders)
    {
        bool Holds(string folder, string pattern) => Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories).Any();
        string match = plan.Input.Match ?? Array.Find(Patterns, pattern => folders.Any(folder => Holds(folder, pattern)))
            ?? throw new InputException($"{derivatives} holds none of {Wording.List(Patterns)}. Name the files with --match.");

        // A participant whose scans all failed has a folder too, and must not stop the others.
        var withFiles = Array.FindAll(folders, folder => Holds(folder, match));
        if (withFiles.Length > 0 && folders.Except(withFiles).Select(Path.GetFileName).ToList() is [_, ..] without)
        {
            context.Warn($"{Wording.List(without)}: no file matches {match}.");
        }

        return plan.Input with { Inputs = [.. withFiles.Length > 0 ? withFiles : folders], Match = match };
    }
}
