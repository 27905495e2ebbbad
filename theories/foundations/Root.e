; The sorts on which every DEC description builds.
sort boolean
sort integer
reified sort predicate
reified sort function
