namespace ActorCluster.Statistics;

/// <summary>One variable of a term.</summary>
/// <param name="Name">As tables name it, such as <c>log(motion)</c>.</param>
/// <param name="Column">The frame's column.</param>
/// <param name="IsFactor">False for a number.</param>
/// <param name="Levels">A factor's levels in sort order, or a polynomial's degrees.</param>
/// <param name="Reference">The level that the term's coefficients are measured from. Null if each level has its own.</param>
public sealed record TermPart(string Name, string Column, bool IsFactor, ImmutableArray<string> Levels, string? Reference)
{
    internal static ImmutableArray<TermPart> Of(FixedDesign design, int termIndex)
    {
        var term = design.Terms[termIndex];
        var contrasted = term.Contrasted(design.Terms.Prepend(Term.Intercept)).Variables;
        return
        [
            .. from variable in term.Variables
               let predictor = design.Predictors[variable]
               let reference = predictor.IsFactor && contrasted.Contains(variable) ? predictor.Levels[predictor.Reference] : null
               select new TermPart(variable.Name, variable.Column, predictor.IsFactor, predictor.Levels, reference),
        ];
    }
}
