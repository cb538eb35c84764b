namespace ActorCluster.Statistics.Tests;

/// <summary>The sweep, held to a search of the graph at each t.</summary>
public sealed class ComponentTests
{
    [Fact]
    public void Edges_of_unlike_sign_never_join_and_the_threshold_must_be_passed()
    {
        // 1–2, 1–3, 1–4, 2–3, 2–4, 3–4
        var found = new EdgeComponents(OutcomeFamily.OfEdges(4, 3), [-4, 3, 0, 5, 3.5, 0]);

        Assert.Equal(
            ["1 3 3,4", "-1 2 0"], found.Components.Select(each => $"{each.Sign} {each.Regions} {string.Join(',', each.Pairs)}"));
        Assert.Equal(Math.Pow(4, 4) / 4, found.Scores[0]);
        Assert.Equal(0, found.Scores[2]);
    }

    [Fact]
    public void Random_networks_with_ties_and_gaps_agree_with_a_search_at_every_t()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var family = OutcomeFamily.OfEdges(random.Next(2, 13), 1);
            double[] tValues = [.. random.Noise(family.Size).Select(t => Math.Round(1.5 * t, seed % 3))];
            var steps = tValues.Select(Math.Abs).Append(0).Distinct().Order().ToList();

            var found = new EdgeComponents(family, tValues);

            for (int pair = 0; pair < tValues.Length; pair++)
            {
                double score = steps.Zip(steps.Skip(1)).Where(step => step.Second <= Math.Abs(tValues[pair])).Sum(step =>
                    Math.Pow(Component(family.Regions, tValues, pair, step.First).Count, 0.4)
                    * (Math.Pow(step.Second, 4) - Math.Pow(step.First, 4)) / 4);
                Samples.Close(score, found.Scores[pair], 1e-12, $"seed {seed}");
                Assert.Equal(
                    Math.Abs(tValues[pair]) > 1 ? Component(family.Regions, tValues, pair, 1).Order() : [],
                    found.Components.Where(each => each.Pairs.Contains(pair)).SelectMany(each => each.Pairs));
            }

            var tree = new ComponentTree(family.Regions);
            tree.Grow([.. tValues.Reverse()]);
            tree.Grow(tValues);
            Assert.Equal(found.Components.FirstOrDefault()?.Pairs.Length ?? 0, tree.LargestAbove(1));
            Assert.Equal(found.Scores.Max(), tree.GreatestScore);
        }
    }

    private static List<int> Component(int regions, double[] tValues, int start, double above)
    {
        var all = Enumerable.Range(0, regions);
        List<int[]> ends = [.. from a in all from b in all where a < b select new[] { a, b }];
        List<int> members = [start];
        for (int next = 0; next < members.Count; next++)
        {
            members.AddRange([.. Enumerable.Range(0, tValues.Length).Except(members).Where(pair =>
                Math.Sign(tValues[start]) * tValues[pair] > above && ends[pair].Intersect(ends[members[next]]).Any())]);
        }

        return members;
    }
}
