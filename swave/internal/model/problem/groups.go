package problem

// UsesGroups reports whether the problem refers to the groups of its mesh.
func (p Problem) UsesGroups() bool { return false }
