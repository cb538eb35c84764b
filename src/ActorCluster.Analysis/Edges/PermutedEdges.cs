using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A row of components.csv.</summary>
/// <param name="Number">From 1, the largest first.</param>
/// <param name="Sign">1 or −1, as its edges' t. Null for a term of several degrees of freedom.</param>
/// <param name="PFwe">Of the whole component, and of none of its edges.</param>
public sealed record ComponentRow(int Number, int? Sign, int Regions, int Edges, double PFwe);

/// <summary>What permutations say of one edge.</summary>
/// <param name="PFwe">By the greatest t of all edges.</param>
/// <param name="Component">The number of its component. Null if it is not above the threshold.</param>
/// <param name="Tfnbs">Its threshold-free score.</param>
/// <param name="PTfnbs">By the greatest score of all edges.</param>
public sealed record PermutedEdge(double PFwe, int? Component, double Tfnbs, double PTfnbs);

/// <summary>Three family-wise corrections of the term of interest, from the same permutations of all edges.</summary>
public sealed class PermutedEdges
{
    private readonly PermutedFamily family;
    private readonly ImmutableArray<double> scores;
    private readonly Dictionary<int, int> numbers;

    private PermutedEdges(PermutedFamily family, EdgeComponents found, bool signed)
    {
        this.family = family;
        scores = found.Scores;
        numbers = found.Components.SelectMany((component, index) => component.Pairs.Select(pair => (pair, index + 1)))
            .ToDictionary();
        Components =
        [
            .. from each in found.Components.Index()
               let edges = each.Item.Pairs.Length
               select new ComponentRow(
                   each.Index + 1, signed ? each.Item.Sign : null, each.Item.Regions, edges, family.Nulls!.ComponentP(edges)),
        ];
    }

    /// <summary>How the rows were permuted, in words such as "moving rows within subject".</summary>
    public string Scheme => family.Test.Scheme;

    public ImmutableArray<ComponentRow> Components { get; }

    /// <summary>Null for an edge that was not permuted.</summary>
    public PermutedEdge? this[int pair] => double.IsNaN(family.TValues[pair]) ? null : new PermutedEdge(
        family.FamilyP(pair), numbers.TryGetValue(pair, out int number) ? number : null, scores[pair],
        family.Nulls!.ScoreP(scores[pair]));

    /// <exception cref="ModelException">No edge has a value in every network.</exception>
    internal static PermutedEdges Run(Sample sample, PermutedFamilies families, PermutedFamily family)
    {
        if (family.IsEmpty)
        {
            throw new ModelException("No edge can be permuted, since each lacks a value in some network. Leave those out.");
        }

        var found = new EdgeComponents(family.Outcomes, Array.ConvertAll(family.TValues, t => double.IsNaN(t) ? 0 : t));
        var running = found.Components is [var largest, ..]
            ? _ => new RunningTest("the largest component", nulls => nulls.ComponentP(largest.Pairs.Length))
            : RunningTest.OfHighest("edge");
        families.Run(sample.Options, running);
        return new PermutedEdges(family, found, signed: sample.EffectMeaning is not null);
    }
}
