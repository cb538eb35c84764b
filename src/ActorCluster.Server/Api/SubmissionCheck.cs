using ActorCluster.Analysis;
using ActorCluster.Jobs;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// Refuses a submission that is too large, or that no screening could have made. The host checks what it means.
/// </summary>
internal static class SubmissionCheck
{
    public static void Check(Submission submission, ApiLimits limits)
    {
        var study = submission.Study;

        // JSON can put null in any list, whatever the type says.
        NoNull(study.Regions, "study.regions");
        NoNull(study.DroppedRegions, "study.dropped_regions");
        NoNull(study.CovariateNames, "study.covariate_names");
        NoNull(study.Networks, "study.networks");
        NoNull(study.Decisions, "study.decisions");
        NoNull(study.Warnings, "study.warnings");
        NoNull(submission.Input?.Inputs ?? [], "input.inputs");
        NoNull(submission.Labels ?? [], "labels");
        NoNull(submission.Command ?? [], "command");
        if (submission.Input is { Frame.IsSound: false }
            || submission.Labels?.Any(name => name.Column is null || name.Label is null) == true)
        {
            throw new InputException("A job's input and labels are those that 'costint run' makes. Leave them out.");
        }

        if (limits.WhyTooLarge(submission) is { } tooLarge)
        {
            throw new RefusalException(StatusCodes.Status413PayloadTooLarge, tooLarge);
        }

        foreach (var (index, network) in study.Networks.Index())
        {
            if (WhyNotSound(network, study) is { } reason)
            {
                throw new InputException($"study.networks[{index}] {reason}.");
            }
        }

        if (submission.Protocol is { } protocol)
        {
            CheckProtocol(protocol);
        }

        if (submission.Model is { } model)
        {
            CheckOptions(model);
            StudyModel.Of(study, model);
        }
    }

    private static void CheckProtocol(Agreement protocol)
    {
        bool hasHash = protocol.Protocol is { Length: > 0 and <= 64 } hash && hash.All(char.IsAsciiHexDigitLower);
        if (!hasHash || !CoveredColumn.AreSound(protocol.Columns))
        {
            throw new InputException("A job's protocol has a hash and any model's columns, as in a result folder's run.json.");
        }

        foreach (var model in new[] { protocol.Model, protocol.Own }.OfType<ModelOptions>())
        {
            CheckOptions(model);
        }
    }

    private static void CheckOptions(ModelOptions model)
    {
        NoNull(model.Where, "model.where");
        NoNull(model.Na, "model.na");
        NoNull([.. model.References.Values], "model.references");
        if (model is not { Participants: null, IdColumn: null, Permutations: >= 0 and <= ModelOptions.MostPermutations })
        {
            throw new InputException(
                $"A job's model names no file of participants, and has at most {ModelOptions.MostPermutations:N0} permutations.");
        }
    }

    private static string? WhyNotSound(StudyNetwork network, Study study) =>
        network.Covariates.Length != study.CovariateNames.Length || network.Covariates.Any(cell => cell is null)
            ? $"needs one text for each of the {study.CovariateNames.Length} covariate_names"
        : network.MatrixHash is not null && !RequestBody.IsHash(network.MatrixHash)
            ? "has a matrix_hash that is not a SHA-256 in lower-case hex"
        : null;

    private static void NoNull<T>(ImmutableArray<T> items, string place)
    {
        if (items.Any(item => item is null))
        {
            throw new InputException($"{place} holds a null. Leave it out.");
        }
    }
}
