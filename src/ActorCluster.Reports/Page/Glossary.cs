namespace ActorCluster.Reports;

/// <summary>The terms that a reader may not know. One page explains each once.</summary>
internal sealed class Glossary
{
    private static readonly (string Term, string Meaning)[] Terms =
    [
        ("Verdict", "How much may be said: differs; unchecked, if noise could not be tested; noise or strength, if those can "
            + "explain it; or none."),
        ("Strength", "How strongly regions are connected on average. For a whole network it is also called weighted cost."),
        ("Topology", "How a network is wired, whatever its strength."),
        ("Cost", "The share of all pairs of regions that are kept as edges, strongest first. Metrics are averaged over costs."),
        ("Integral", "A metric's mean over a range of costs."),
        ("Global efficiency", "How few steps it takes from one region to another: the mean of 1 / steps."),
        ("Local efficiency", "How few steps it takes among a region's neighbours when the region is taken out."),
        ("Weighted efficiency", "Efficiency with strong edges as short steps. It mixes strength with topology."),
        ("Clustering", "The share of the pairs of a region's neighbours that are joined."),
        ("Transitivity", "The share of connected triples of regions that close to a triangle."),
        ("Path length", "The mean number of steps between the regions that a path joins."),
        ("Small-worldness", "Clustering over path length, each relative to random graphs with the same degrees."),
        ("Modularity", "How many more edges lie within modules than chance would put there."),
        ("Assortativity", "How far regions with many edges join one another."),
        ("Betweenness", "The share of shortest paths that pass through a region."),
        ("Participation", "How evenly a region's edges spread over the systems."),
        ("Segregation", "How much denser edges are within systems than between them."),
        ("Rich club", "The density of edges among the regions that have most."),
        ("Attack tolerance", "How much of the network stays connected as its hubs are removed in turn."),
        ("Wiring length", "The mean distance between the two ends of an edge."),
        ("Density", "The share of pairs of regions that have an edge."),
        ("Connected cost", "The least cost at which a network is in one piece."),
        ("CI", "Confidence interval: the sizes that the data do not rule out."),
        ("q", "The p value corrected for the number of tests (false discovery rate). Under 0.05 counts as found."),
        ("d", "An effect in standard deviations: about 0.2 is small, 0.5 medium and 0.8 large."),
        ("Robust", "Of a second test, which does not trust the model's variances. The larger of the two p values counts."),
        ("Equal noise", "Scans were cut to one length and brought to one level of noise, since noise alone looks like wiring."),
        ("Equal strength", "With strength as a covariate, since weak networks look more random."),
        ("Family-wise", "Corrected by permutation, so that the chance of any false finding in the family is 5%."),
        ("p_fwe", "The family-wise p: corrected by permutation for all the tests of its family. Under 0.05 counts as found."),
        ("I²", "The share of the variation between sites' estimates that is more than chance."),
        ("TFNBS", "Threshold-free network-based statistics: an edge's score grows with the connected set that it lies in."),
    ];

    private readonly bool[] isSeen = new bool[Terms.Length];
    private readonly List<int> pending = [];

    /// <summary>Notes the terms that stand in these texts for the first time.</summary>
    public void Read(string[] texts)
    {
        string text = string.Join('\n', texts);
        for (int term = 0; term < Terms.Length; term++)
        {
            if (!isSeen[term] && Mentions(text, Terms[term].Term))
            {
                isSeen[term] = true;
                pending.Add(term);
            }
        }
    }

    /// <summary>The markup that explains the terms noted since the last call. Empty if there are none.</summary>
    public string TakeNew()
    {
        pending.Sort();
        string entries = string.Concat(pending.ConvertAll(term =>
            $"<div><dt>{Markup.Escape(Terms[term].Term)}:</dt> <dd>{Markup.Escape(Terms[term].Meaning)}</dd></div>\n"));
        pending.Clear();
        return entries.Length == 0 ? "" : $"<dl class=\"terms\">\n{entries}</dl>\n";
    }

    // As a whole word, or its plural. A symbol keeps its case.
    private static bool Mentions(string text, string term)
    {
        bool isSymbol = term.Length <= 2;
        var comparison = isSymbol ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        bool IsInWord(int at) => at >= 0 && at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] is '_' or '-');
        for (int at = text.IndexOf(term, comparison); at >= 0; at = text.IndexOf(term, at + 1, comparison))
        {
            int end = at + term.Length;
            bool isPlural = !isSymbol && end < text.Length && text[end] == 's';
            if (!IsInWord(at - 1) && !IsInWord(isPlural ? end + 1 : end))
            {
                return true;
            }
        }

        return false;
    }
}
