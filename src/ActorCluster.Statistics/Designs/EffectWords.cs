namespace ActorCluster.Statistics;

/// <summary>Says what the sign of a <see cref="TermTest.Effect"/> means.</summary>
internal static class EffectWords
{
    /// <summary>
    /// A term's effect in words, such as "autism less control" or "the slope on age, autism less control". Null for a term of
    /// several degrees of freedom.
    /// </summary>
    public static string? Describe(this LinearModel model, string term) =>
        Describe(model.Design.Fixed, model.Design.IndexOf(term));

    /// <inheritdoc cref="Describe(LinearModel, string)"/>
    public static string? Describe(this PooledModel model, string term) =>
        Describe(model.Design.Fixed, model.Design.IndexOf(term));

    internal static string? Describe(FixedDesign design, int term)
    {
        if (design.IndicesOf(design.Terms[term]).ToList() is not [int only])
        {
            return null;
        }

        var parts = design.Columns[only].Parts(design.Predictors).ToList();
        var contrasted = design.Terms[term].Contrasted(design.Terms.Prepend(Term.Intercept)).Variables;
        string slope = string.Join(" × ", parts.Where(part => !part.Predictor.IsFactor).Select(part => part.Predictor.Name));
        var levels =
            from part in parts
            where part.Predictor.IsFactor
            let names = part.Predictor.Levels
            select contrasted.Contains(part.Predictor.Variable)
                ? $"{names[part.Level]} less {names[part.Predictor.Reference]}"
                : names[part.Level];
        string differences = string.Join(", in ", levels);
        return slope.Length == 0 ? differences : $"the slope on {slope}{(differences.Length == 0 ? "" : ", ")}{differences}";
    }
}
