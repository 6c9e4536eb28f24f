;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Private patches: files that gather changed definitions, to be loaded over the originals.

(defvar *patch-buffer* nil "The buffer of the patch being made.")

(defun start-private-patch ()
  (let ((buffer (file-buffer (read-file-name "Patch file:"))))
    (when (zerop (bp-index (last-bp buffer)))
      (insert (first-bp buffer)
              (format nil ";;; -*- Mode: Lisp; Package: USER; Base: 10; Readtable: ZL; Patch-File: T -*-~%"))
      (reparse-attributes buffer))
    (typein-line "The patch is in ~A." (send buffer :name))
    (setq *patch-buffer* buffer)))

(defun patch-buffer ()
  (first (memq *patch-buffer* *zmacs-buffer-list*)))

(defcom com-start-private-patch "Starts a patch file, or goes on with one. Add Patch copies definitions to it." (km)
  (start-private-patch)
  dis-none)

(defun add-to-patch (start end)
  (let* ((buffer (bp-interval start))
         (patch (or (patch-buffer) (start-private-patch))))
    (when (eq buffer patch)
      (barf "This is the patch itself."))
    (insert (last-bp patch)
            (with-interval (buffer)
              (format nil "~%;;; From ~A~%(progn (setq *package* (pkg-find-package /"~A/") *read-base* ~D.~%~
                           ~13@T*readtable* si:~:[initial~;common-lisp~]-readtable))~%~A~%"
                      (or (send buffer :pathname) (send buffer :name)) (package-name *package*) *read-base*
                      (neq (%readtable-escape) #//) (string-interval start end))))
    (record-sections buffer '(:patched) start end)
    (typein-line "Added to ~A." (send patch :name))))

(defcom com-add-patch "Copies the region, or else this defun, to the patch being made." ()
  (multiple-value-call #'add-to-patch (if (region-p) (region-bounds) (current-defun)))
  dis-none)

(defun patch-changed-sections (buffers)
  (dolist (section (or (changed-lisp-sections (remq *patch-buffer* buffers) :patched) (barf "Nothing has changed."))
                   dis-none)
    (when (ask-y-or-n "Add ~A to the patch?" (section-label section))
      (add-to-patch (section-start section) (section-end section)))))

(defcom com-add-patch-buffer-changed-sections "Offers to copy each changed definition of this buffer to the patch." ()
  (patch-changed-sections (list *interval*)))

(defcom com-add-patch-changed-sections "Offers to copy each changed definition of any buffer to the patch." ()
  (patch-changed-sections *zmacs-buffer-list*))

(defcom com-tags-add-patch-changed-sections "Offers to copy each changed definition in the tag table to the patch." ()
  (patch-changed-sections (tag-buffers)))

(defcom com-finish-patch "Asks what the patch is for, writes that in it, and saves it." (km)
  (let* ((patch (or (patch-buffer) (barf "No patch is being made.")))
         (reason (read-multi-line-string "What the patch does:")))
    (insert (line-bp patch 1) (format nil "~{;;; ~A~%~}" (split-string reason '(#\return))))
    (save-buffer patch)
    (setq *patch-buffer* nil))
  dis-none)

(defcom com-cancel-patch "Stops making the patch. Its buffer stays." (km)
  (unless (shiftf *patch-buffer* nil)
    (barf "No patch is being made."))
  dis-none)

(set-comtab *zmacs-comtab* nil
            '(com-start-private-patch com-add-patch com-add-patch-buffer-changed-sections com-add-patch-changed-sections
              com-tags-add-patch-changed-sections com-finish-patch com-cancel-patch))
