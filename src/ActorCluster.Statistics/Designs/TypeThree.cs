namespace ActorCluster.Statistics;

/// <summary>
/// Type III hypotheses, as SAS defines them: in the model with a parameter for every cell, a term's estimable functions are
/// made orthogonal to those of the terms that contain it. Satterthwaite's degrees of freedom depend on the rows chosen for a
/// hypothesis, not only on their span, so the rows are those that lmerTest chooses.
/// </summary>
internal static class TypeThree
{
    /// <summary>For each term, the contrasts that are all zero when it has no effect. An absorbed factor has none.</summary>
    public static double[][][] Hypotheses(FixedDesign design)
    {
        int count = design.Columns.Count;
        if (design.Terms is [var only])
        {
            // A lone term is tested sequentially: each column after those before it.
            return [[.. design.IndicesOf(only).Select(Sequential)]];
        }

        bool nested = design.Terms.Any(term => Containing(design, term).Any());
        var functions = nested
            ? EstimableFunctions(design)
            : [.. Enumerable.Range(0, count).Select(index => Vectors.Unit(count, index))];
        foreach (var term in design.Terms.Reverse())
        {
            var above =
                Basis.Of(Containing(design, term).SelectMany(design.IndicesOf).Select(index => functions[index].ToArray()));
            foreach (int index in design.IndicesOf(term))
            {
                above.Remove(functions[index]);
            }
        }

        return [.. design.Terms.Select(term => design.IndicesOf(term).Select(Marginal).ToArray())];

        double[] Marginal(int index) => design.Contrast(Clean(functions[index][..count]));

        double[] Sequential(int index)
        {
            var contrast = new double[count];
            contrast[index] = 1 / design.Basis.Coordinates[index][index];
            return contrast;
        }
    }

    /// <summary>
    /// The terms over whose other factors a term is averaged. Like lmerTest, this sees only contrasted variables.
    /// </summary>
    public static IEnumerable<Term> Containing(FixedDesign design, Term term)
    {
        var model = design.Terms.Prepend(Term.Intercept);
        return design.Terms.Where(other => AddsFactors(design, term.Contrasted(model), other.Contrasted(model)));
    }

    /// <summary>Whether a term is another with more factors and no more numbers. So group:age does not add to group.</summary>
    public static bool AddsFactors(FixedDesign design, Term term, Term larger) => term.IsWithin(larger) && !term.SameAs(larger)
        && larger.Variables.Except(term.Variables).All(added => design.Predictors[added].IsFactor);

    // What each coefficient estimates: itself, then its share of every cell that has no coefficient.
    private static double[][] EstimableFunctions(FixedDesign design)
    {
        // The shares do not depend on the units of a number, but their rounding errors would.
        var tame = design.Space.Tamed();
        var basis = Basis.Of(design.Columns.Select(column => design.Values(tame, column)));
        var shares = design.Terms.Where(term => term != design.Absorbed?.Term)
            .SelectMany(term => DesignColumn.Cells(term, design.Predictors))
            .Where(cell => !design.Columns.Any(cell.SameAs))
            .Select(cell => basis.Regress(design.Values(tame, cell)))
            .ToList();
        return [.. Enumerable.Range(0, basis.Count)
            .Select(index => Clean([.. Vectors.Unit(basis.Count, index), .. shares.Select(share => share[index])]))];
    }

    private static double[] Clean(double[] weights) => [.. weights.Select(weight => Math.Abs(weight) < 1e-9 ? 0 : weight)];
}
