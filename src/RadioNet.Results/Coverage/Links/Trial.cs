namespace RadioNet.Results.Coverage.Links;

/// <summary>A link in earshot that went through the signal chain. The numbers are NaN if it measured nothing.</summary>
/// <param name="Link">What kind of link it was.</param>
/// <param name="DeviationMetres">As the radio stated it.</param>
/// <param name="ErrorMetres">Against the length of the direct path, with its detour and its way through walls.</param>
internal readonly record struct Trial(MeanLink Link, double DeviationMetres, double ErrorMetres)
{
    public bool HasMeasured => DeviationMetres > 0;
}
