;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; What a band keeps of the user's systems, besides their definitions: their versions, and where they are described.

(defun system-steps ()
  (loop for variable in '(*loaded-versions* *system-source-files* fs:*translation-files*)
        when (symeval variable)
          collect `(:last ,(format nil "the variable ~S" variable) ,(quoted-call 'set variable (symeval variable)))))

(push 'system-steps *band-savers*)
