using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Centres each number in an interaction, so that the other term is tested at its mean and not at zero.</summary>
internal static class Centring
{
    /// <summary>The formula to fit, and what to say of it.</summary>
    public static (Formula Formula, ImmutableArray<Remark> Remarks) Apply(
        Formula formula, ModelOptions options, Func<string, bool> holdsNumbers)
    {
        var numbers = formula.Uncentred(holdsNumbers);
        if (numbers.IsEmpty)
        {
            return (formula, []);
        }

        if (options.AsWritten.HasFlag(AsWritten.Centring))
        {
            string seen = $"The terms that interact with {Wording.And(numbers)} are tested where that is 0, not at its mean.";
            return (formula, [new WaivedCheck(AsWritten.Centring, seen)]);
        }

        return (formula.Centring(numbers), [new NumbersCentred(numbers)]);
    }
}
